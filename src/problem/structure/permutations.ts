import type { Formulation, FormulatedConstraint } from "../formulation.js";
import type { Graph, NodeId } from "../graph/graph.js";
import { variableBehind } from "./linear-form.js";

const FEWEST_MEMBERS = 3;

/** Sets of variables that must differ pair by pair, and share just as many values as there are variables, but are not declared so. */
export function findPermutations({ graph, variables, constraints }: Formulation): number[][] {
  const differsFrom = new Map<number, Set<number>>();
  for (const constraint of constraints) {
    for (const [a, b] of differingPairs(graph, constraint)) {
      differsFrom.set(a, (differsFrom.get(a) ?? new Set([a])).add(b));
      differsFrom.set(b, (differsFrom.get(b) ?? new Set([b])).add(a));
    }
  }
  const seen = new Set<number>();
  const permutations: number[][] = [];
  for (const [first, others] of differsFrom) {
    if (seen.has(first)) continue;
    const members = [...others].sort((a, b) => a - b);
    for (const member of members) seen.add(member);
    const { type, lower, upper, values } = variables[first];
    const isPermutation =
      type !== "real" &&
      members.length >= FEWEST_MEMBERS &&
      members.length === upper - lower + 1 &&
      members.every((member) => {
        const own = variables[member];
        const hasSameValues =
          own.lower === lower && own.upper === upper && own.values?.join() === values?.join();
        return (
          own.type !== "permutation" &&
          hasSameValues &&
          members.every((other) => differsFrom.get(member)?.has(other))
        );
      });
    if (isPermutation) permutations.push(members);
  }
  return permutations;
}

/** Follows a constraint down through "not", "and" and "none of", to the pairs of variables that it keeps apart. */
function differingPairs(graph: Graph, { body, lower, upper }: FormulatedConstraint): [number, number][] {
  const mustHold = new Map<NodeId, boolean>();
  if (lower > 0 || (upper === 0 && graph.nodes[body].operation === "equal")) mustHold.set(body, lower > 0);
  const pairs: [number, number][] = [];
  for (const [id, holds] of mustHold) {
    const { operation, operands } = graph.nodes[id];
    if (operation === "equal" && graph.constantValue(operands[1]) === 0) mustHold.set(operands[0], !holds);
    if (holds ? operation === "min" : isCount(graph, id) || operation === "max")
      for (const operand of operands) mustHold.set(operand, holds);
    if (operation !== (holds ? "notEqual" : "equal")) continue;
    const [a, b] = operands.map((operand) => variableBehind(graph, operand));
    if (a !== undefined && b !== undefined) pairs.push([a, b]);
  }
  return pairs;
}

/** Whether a node counts equal pairs, as the sum of sums that AMPL's alldiff becomes does. */
function isCount(graph: Graph, id: NodeId, depth = 2): boolean {
  const { operation, operands, numbers } = graph.nodes[id];
  return (
    operation === "sum" &&
    depth > 0 &&
    numbers.every((weight) => weight > 0) &&
    operands.every(
      (term) =>
        graph.nodes[term].operation === "equal" ||
        graph.constantValue(term) === 0 ||
        isCount(graph, term, depth - 1),
    )
  );
}
