import type { Graph, NodeId } from "../../problem/graph/graph.js";
import {
  BINARY_OPERATIONS,
  type BinaryOperation,
  UNARY_OPERATIONS,
  type UnaryOperation,
} from "../../problem/graph/operations.js";
import type { Variable } from "../../problem/problem.js";
import { InputError, LimitError } from "../../text/input-error.js";
import { suggestName } from "../../text/nearest-name.js";
import { quote } from "../../text/shorten.js";
import { countOf } from "../../text/wording.js";
import { readNumber, wrongType } from "../document/fields.js";

export interface WrittenNode {
  operation: string;
  operands?: readonly number[];
  numbers?: readonly (number | string)[];
}

/** How many operands and numbers each operation takes. Undefined stands for any count. */
const SIGNATURES = new Map<string, readonly [operands: number | undefined, numbers: number | undefined]>([
  ["constant", [0, 1]],
  ["variable", [0, 1]],
  ["sum", [undefined, undefined]],
  ["select", [3, 0]],
  ["lookup", [1, undefined]],
  ...Object.keys(UNARY_OPERATIONS).map((name) => [name, [1, 0]] as const),
  ...Object.keys(BINARY_OPERATIONS).map((name) => [name, [2, 0]] as const),
]);

/** Builds the nodes in the graph, and gives the place that each has there. */
export function readNodes(
  nodes: readonly WrittenNode[],
  variables: readonly Variable[],
  graph: Graph,
): NodeId[] {
  checkSize(nodes, graph);
  const built: NodeId[] = [];
  for (const [at, { operation, operands = [], numbers = [] }] of nodes.entries()) {
    const field = `graph.nodes[${at}]`;
    checkSignature(operation, operands.length, numbers.length, field);
    const given = operands.map((operand) => nodeAt(built, operand, `${field}.operands`));
    const values = numbers.map((number) => (number === "nan" ? NaN : readNumber(number, `${field}.numbers`)));
    if (operation === "variable" && !variables[values[0]])
      throw wrongType(`an index from 0 to ${variables.length - 1}`, numbers[0], `${field}.numbers`);
    built.push(build(graph, operation, given, values));
  }
  return built;
}

export function nodeAt(built: readonly NodeId[], index: number, field: string): NodeId {
  if (built[index] === undefined) throw wrongType("the index of an earlier node", index, field);
  return built[index];
}

/** The graph counts only what is new to it, and a request may repeat itself. */
function checkSize(nodes: readonly WrittenNode[], { limits }: Graph): void {
  const operands = nodes.reduce(
    (total, node) => total + Math.max(node.operands?.length ?? 0, node.numbers?.length ?? 0),
    0,
  );
  for (const [unit, count] of [
    ["operations", nodes.length],
    ["operands", operands],
  ] as const) {
    if (count > limits[unit])
      throw new LimitError(`there are ${count} ${unit}, but the limit is ${limits[unit]}`, {
        field: "graph.nodes",
      });
  }
}

function checkSignature(operation: string, operands: number, numbers: number, field: string): void {
  const signature = SIGNATURES.get(operation);
  if (!signature) {
    const hint = suggestName(operation, [...SIGNATURES.keys()]);
    throw new InputError(`unknown operation ${quote(operation)}${hint}`, { field });
  }
  const [wantedOperands = operands, wantedNumbers = operation === "sum" ? operands : numbers] = signature;
  if (operands === wantedOperands && numbers === wantedNumbers) return;
  throw new InputError(
    `${operation} needs ${countOf(wantedOperands, "operand")} and ${countOf(wantedNumbers, "number")}, but has ${operands} and ${numbers}`,
    { field },
  );
}

function build(graph: Graph, operation: string, operands: NodeId[], numbers: number[]): NodeId {
  const [a, b, c] = operands;
  switch (operation) {
    case "variable":
      return graph.variable(numbers[0] + 0);
    case "constant":
      return graph.constant(numbers[0]);
    case "sum":
      return graph.sum(operands, numbers);
    case "lookup":
      return graph.lookup(numbers, a);
    case "select":
      return graph.select(a, b, c);
    default:
      return b === undefined
        ? graph.unary(operation as UnaryOperation, a)
        : graph.binary(operation as BinaryOperation, a, b);
  }
}
