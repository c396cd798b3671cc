import type { Work } from "../../numeric/work.js";
import type { Graph, NodeId } from "../graph/graph.js";

/** constant + Σ weight · term. A term is a variable's node, or any node that is not a weighted sum of others. */
export interface LinearForm {
  /** Weights by node, none of them 0, in the order in which they were written. */
  terms: Map<NodeId, number>;
  constant: number;
  /** What rounding took from the constant, as from 1e15 + 0.1. */
  residue: number;
}

/** What rounding takes from a + b (Knuth's two-sum), or 0 if that is infinite. */
export function lostInSum(a: number, b: number): number {
  const sum = a + b;
  const partOfB = sum - a;
  return a - (sum - partOfB) + (b - partOfB) || 0;
}

/** The weights by which a node adds up its first operands, if that is all it does. */
export function linearWeights(graph: Graph, id: NodeId): readonly number[] | undefined {
  const { operation, operands, numbers } = graph.nodes[id];
  if (operation === "sum") return numbers.every(Number.isFinite) ? numbers : undefined;
  const divisor = operation === "divide" ? graph.constantValue(operands[1]) : undefined;
  return divisor !== undefined && Number.isFinite(divisor + 1 / divisor) ? [1 / divisor] : undefined;
}

/** Multiplies out a weighted sum of nodes. Undefined if the work runs out or a number is not finite. */
export function linearForm(
  graph: Graph,
  weighted: Iterable<readonly [NodeId, number]>,
  work: Work,
): LinearForm | undefined {
  const terms = new Map<NodeId, number>();
  const sums: [NodeId, readonly number[]][] = [];
  const roots = [...weighted];
  const pending = roots.map(([id]) => id).reverse();
  for (let id = pending.pop(); id !== undefined; id = pending.pop()) {
    if (terms.has(id)) continue;
    terms.set(id, 0);
    const weights = linearWeights(graph, id);
    if (!work.spend(1 + (weights?.length ?? 0))) return undefined;
    if (!weights) continue;
    sums.push([id, weights]);
    for (let at = weights.length - 1; at >= 0; at--) pending.push(graph.nodes[id].operands[at]);
  }

  const add = (id: NodeId, weight: number): unknown => terms.set(id, (terms.get(id) ?? 0) + weight);
  for (const [id, weight] of roots) add(id, weight);
  // From the top down, so that a shared sum is opened once, with all of its weight.
  for (const [id, weights] of sums.sort((a, b) => b[0] - a[0])) {
    const factor = terms.get(id) ?? 0;
    terms.delete(id);
    weights.forEach((weight, at) => add(graph.nodes[id].operands[at], factor * weight));
  }
  let [constant, residue] = [0, 0];
  for (const [id, weight] of terms) {
    if (!Number.isFinite(weight)) return undefined;
    const value = graph.constantValue(id);
    residue += lostInSum(constant, weight * (value ?? 0));
    constant += weight * (value ?? 0);
    if (value !== undefined || weight === 0) terms.delete(id);
  }
  return Number.isFinite(constant) ? { terms, constant, residue } : undefined;
}

/** The index of the variable that a node is, if it is one. */
export function variableAt({ nodes }: Graph, id: NodeId): number | undefined {
  return nodes[id].operation === "variable" ? nodes[id].numbers[0] : undefined;
}

/** The variable that a node is, or by which it picks from a table. */
export function variableBehind(graph: Graph, id: NodeId): number | undefined {
  const { operation, operands } = graph.nodes[id];
  return variableAt(graph, operation === "lookup" ? operands[0] : id);
}

/** Every node that the roots need, in no particular order. Undefined if the work runs out. */
export function nodesUnder({ nodes }: Graph, roots: Iterable<NodeId>, work: Work): Set<NodeId> | undefined {
  const found = new Set(roots);
  for (const id of found) {
    if (!work.spend(1 + nodes[id].operands.length)) return undefined;
    for (const operand of nodes[id].operands) found.add(operand);
  }
  return found;
}
