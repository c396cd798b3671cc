import type { Schemas } from "../../contract/types.js";
import { type Formulation, withObjectiveBodies } from "../../problem/formulation.js";
import { Graph } from "../../problem/graph/graph.js";
import { DEFAULT_LIMITS, type ProblemLimits } from "../../problem/limits.js";
import { nameObjectives, requireObjectiveCount } from "../../problem/objectives.js";
import { DEFAULT_EQUALITY_TOLERANCE } from "../../problem/problem.js";
import { InputError, LimitError } from "../../text/input-error.js";
import { readVariables } from "../document/read-variables.js";
import { nodeAt, readNodes } from "./read-nodes.js";

/** Reads a traced problem that the contract has validated. Throws only InputError. */
export function readGraph(
  written: Schemas["ProblemGraph"],
  limits: ProblemLimits = DEFAULT_LIMITS,
): Formulation {
  const { name = "problem", objectives, constraints = [] } = written;
  if (constraints.length > limits.constraints) {
    throw new LimitError(
      `there are ${constraints.length} constraints, but the limit is ${limits.constraints}`,
      { field: "graph.constraints" },
    );
  }
  const location = { field: "graph.objectives" };
  requireObjectiveCount(objectives.length, location);
  const names = nameObjectives(
    objectives.map((objective) => objective.name),
    location,
  );
  const { variables } = readVariables(written.variables, limits);
  const graph = new Graph(limits);
  const built = readNodes(written.nodes, variables, graph);
  return {
    name,
    variables,
    graph,
    equalityTolerance: written.equalityTolerance ?? DEFAULT_EQUALITY_TOLERANCE,
    ...withObjectiveBodies(
      objectives.map(({ node, maximize = false }, at) => ({
        name: names[at],
        maximize,
        body: nodeAt(built, node, `graph.objectives[${at}].node`),
      })),
    ),
    constraints: constraints.map(({ node, name, lower = -Infinity, upper = Infinity }, at) => {
      const field = `graph.constraints[${at}]`;
      if (lower > upper) throw new InputError(`no number lies from ${lower} to ${upper}`, { field });
      return { name: name ?? `constraints[${at}]`, lower, upper, body: nodeAt(built, node, `${field}.node`) };
    }),
    warnings: [],
  };
}
