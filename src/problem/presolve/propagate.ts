import type { Formulation } from "../formulation.js";
import type { Graph, GraphNode, NodeId } from "../graph/graph.js";
import { ANYTHING, type Interval, narrow, operandRanges, resultRange } from "./intervals.js";

const MOST_ROUNDS = 50;
/** In operands visited. Rounds stop here on a large formulation, a second or two in. */
const MOST_WORK = 5e6;
/** Keeps rounding errors from cutting off a whole number that lies exactly on a bound. */
const WHOLE_SLACK = 1e-9;

/**
 * A range for each variable that holds every feasible point, by interval propagation: up the graph from the
 * variables, and down again from the constraints' bounds, until nothing changes.
 */
export function propagateBounds({ graph, variables, constraints }: Formulation): Interval[] {
  const { nodes, exponents } = withWholePowers(graph);
  const ranges = nodes.map((): Interval => ANYTHING);
  const rangesOf = (id: NodeId): Interval[] => {
    const own = nodes[id].operands.map((operand) => ranges[operand]);
    return exponents[id] > 1 ? [...own, [exponents[id], exponents[id]]] : own;
  };
  const bounds = variables.map(({ lower, upper }): Interval => [lower, upper]);
  // A node under a branch not taken, or in the objective alone, need not even be defined.
  const isConstrained = new Uint8Array(nodes.length);
  const work = nodes.reduce((total, { operands }) => total + 1 + operands.length, 0);

  for (let round = 0; round < Math.min(MOST_ROUNDS, MOST_WORK / work); round++) {
    nodes.forEach((node, id) => {
      const range = node.operation === "variable" ? bounds[node.numbers[0]] : resultRange(node, rangesOf(id));
      ranges[id] = narrow(ranges[id], range);
    });
    for (const { body, lower, upper } of constraints) {
      ranges[body] = narrow(ranges[body], [lower, upper]);
      isConstrained[body] = 1;
    }
    let hasChanged = false;
    for (let id = nodes.length - 1; id >= 0; id--) {
      if (!isConstrained[id]) continue;
      const { operation, operands, numbers } = nodes[id];
      operandRanges(nodes[id], ranges[id], rangesOf(id)).forEach((range, at) => {
        ranges[operands[at]] = narrow(ranges[operands[at]], range);
        isConstrained[operands[at]] = 1;
      });
      if (operation !== "variable") continue;
      const [lower, upper] = ranges[id];
      const known = bounds[numbers[0]];
      const isWhole = variables[numbers[0]].type !== "real";
      const narrowed = narrow(
        known,
        isWhole ? [Math.ceil(lower - WHOLE_SLACK), Math.floor(upper + WHOLE_SLACK)] : [lower, upper],
      );
      hasChanged ||= narrowed[0] !== known[0] || narrowed[1] !== known[1];
      bounds[numbers[0]] = narrowed;
    }
    if (!hasChanged) break;
  }
  return bounds;
}

/** The graph spells x³ as x²·x, whose factors bound nothing one at a time. This reads them as powers again. */
export function withWholePowers(graph: Pick<Graph, "nodes">): { nodes: GraphNode[]; exponents: number[] } {
  const [bases, exponents] = [[...graph.nodes.keys()], graph.nodes.map(() => 1)];
  const nodes = graph.nodes.map((node, id): GraphNode => {
    const [a, b] = node.operands;
    if (node.operation !== "multiply" || bases[a] !== bases[b]) return node;
    [bases[id], exponents[id]] = [bases[a], exponents[a] + exponents[b]];
    return { operation: "power", operands: [bases[id]], numbers: [] };
  });
  return { nodes, exponents };
}
