import type { Graph, GraphNode, NodeId } from "./graph.js";
import type { BinaryOperation, UnaryOperation } from "./operations.js";

/** How often each node is read, by the roots and by the nodes that they need. */
export function countUses({ nodes }: Graph, roots: readonly NodeId[]): Int32Array {
  const uses = new Int32Array(nodes.length);
  for (const root of roots) uses[root]++;
  for (let id = nodes.length - 1; id >= 0; id--) {
    if (uses[id] > 0) for (const operand of nodes[id].operands) uses[operand]++;
  }
  return uses;
}

/** Builds the roots anew in `target`, with other nodes in the variables' places. */
export function rewrite(
  source: Graph,
  roots: readonly NodeId[],
  target: Graph,
  replace: (variable: number) => NodeId,
): NodeId[] {
  const uses = countUses(source, roots);
  const copies = new Int32Array(uses.length);
  for (let id = 0; id < uses.length; id++) {
    if (uses[id] === 0) continue;
    const node = source.nodes[id];
    copies[id] =
      node.operation === "variable"
        ? replace(node.numbers[0])
        : rebuild(
            target,
            node,
            node.operands.map((operand) => copies[operand]),
          );
  }
  return roots.map((root) => copies[root]);
}

function rebuild(graph: Graph, { operation, numbers }: GraphNode, operands: readonly NodeId[]): NodeId {
  const [a, b, c] = operands;
  if (operation === "constant") return graph.constant(numbers[0]);
  if (operation === "sum") return graph.sum(operands, numbers);
  if (operation === "select") return graph.select(a, b, c);
  if (operation === "lookup") return graph.lookup(numbers, a);
  return operands.length === 1
    ? graph.unary(operation as UnaryOperation, a)
    : graph.binary(operation as BinaryOperation, a, b);
}
