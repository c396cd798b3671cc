import type { Graph, NodeId } from "./graph/graph.js";
import type { Constraint, ProblemShape } from "./problem.js";
import type { Warning } from "../text/warning.js";

export interface FormulatedConstraint extends Constraint {
  body: NodeId;
}

/** A problem given by formulas: what every reader produces. Variables' bounds may still be infinite. */
export interface Formulation extends ProblemShape {
  graph: Graph;
  /** As the user wrote it, not negated when maximised. */
  objective: NodeId;
  constraints: readonly FormulatedConstraint[];
  warnings: readonly Warning[];
}
