import type { Graph, NodeId } from "./graph/graph.js";
import { withObjectives } from "./objectives.js";
import type { Constraint, Objective, ProblemShape } from "./problem.js";
import type { Warning } from "../text/warning.js";

export interface FormulatedConstraint extends Constraint {
  body: NodeId;
}

export interface FormulatedObjective extends Objective {
  body: NodeId;
}

/** A problem given by formulas: what every reader produces. Variables' bounds may still be infinite. */
export interface Formulation extends ProblemShape {
  graph: Graph;
  /** As the user wrote it, not negated when maximised. The first, if there are several. */
  objective: NodeId;
  objectives?: readonly FormulatedObjective[];
  constraints: readonly FormulatedConstraint[];
  warnings: readonly Warning[];
}

/** How a formulation says what its one or more objectives are. */
export function withObjectiveBodies(
  objectives: readonly FormulatedObjective[],
): Pick<Formulation, "objective" | "maximize" | "objectives"> {
  return { objectives: undefined, ...withObjectives(objectives), objective: objectives[0].body };
}

export function objectivesOf({
  objectives,
  objective,
  maximize,
}: Formulation): readonly FormulatedObjective[] {
  return objectives ?? [{ name: "objective", maximize, body: objective }];
}
