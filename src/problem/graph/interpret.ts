import type { Graph, GraphNode } from "./graph.js";
import {
  BINARY_OPERATIONS,
  type BinaryOperation,
  lookUp,
  UNARY_OPERATIONS,
  type UnaryOperation,
} from "./operations.js";

/** Every node's value at one point. Slow and plain: for explaining a point, not for searching. */
export function interpretGraph(graph: Graph, point: ArrayLike<number>): Float64Array {
  const values = new Float64Array(graph.nodes.length);
  graph.nodes.forEach((node, id) => (values[id] = interpretNode(node, values, point)));
  return values;
}

function interpretNode(
  { operation, operands, numbers }: GraphNode,
  values: Float64Array,
  point: ArrayLike<number>,
): number {
  switch (operation) {
    case "constant":
      return numbers[0];
    case "variable":
      return point[numbers[0]];
    case "sum":
      return operands.reduce((total, operand, at) => total + numbers[at] * values[operand], -0);
    case "select":
      return values[operands[0]] === 0 ? values[operands[2]] : values[operands[1]];
    case "lookup":
      return lookUp(numbers, values[operands[0]]);
    default:
      return operands.length === 1
        ? UNARY_OPERATIONS[operation as UnaryOperation](values[operands[0]])
        : BINARY_OPERATIONS[operation as BinaryOperation](values[operands[0]], values[operands[1]]);
  }
}
