import type { Graph, NodeId } from "../../problem/graph/graph.js";
import { LimitError } from "../../text/input-error.js";
import { quote } from "../../text/shorten.js";
import { unsupported } from "./header.js";
import { type Operator, OPERATORS } from "./operators.js";
import type { Scanner } from "./scanners.js";

interface OpenOperator {
  build: Operator["build"];
  arity: number;
  operands: NodeId[];
}

const STRING_OPERATORS = [61, 65];
const ALL_DIFFERENT = [74, 75];

/** Reads an expression in prefix order. It keeps its own stack, as writers nest a long sum as deep as it is long. */
export function readExpression(scanner: Scanner, graph: Graph, readVariable: () => NodeId): NodeId {
  const open: OpenOperator[] = [];
  for (;;) {
    const letter = scanner.letter();
    if (letter === "o") {
      if (open.push(openOperator(scanner, graph)) > graph.limits.operations) throw tooLarge(graph);
      continue;
    }
    let value = letter === "v" ? readVariable() : graph.constant(readConstant(scanner, letter));
    for (;;) {
      const innermost = open.at(-1);
      if (!innermost) return value;
      if (innermost.operands.push(value) < innermost.arity) break;
      open.pop();
      value = innermost.build(graph, innermost.operands);
    }
  }
}

function readConstant(scanner: Scanner, letter: string): number {
  if (letter === "n") return scanner.real();
  if (letter === "s" || letter === "l") return scanner.integer(letter === "s" ? 2 : 4);
  if (letter === "f") throw unsupported("imported functions");
  if (letter === "h") throw unsupported("expressions on strings");
  throw scanner.fault(`expected an expression, but found ${quote(letter)}`);
}

function openOperator(scanner: Scanner, graph: Graph): OpenOperator {
  const code = scanner.operatorCode();
  if (STRING_OPERATORS.includes(code)) throw unsupported("expressions on strings");
  const operator = OPERATORS[code];
  if (!operator) throw scanner.fault(`unknown operator o${code}`);
  const count = typeof operator.arity === "number" ? operator.arity : scanner.integer();
  if (count < 1) throw scanner.fault(`the operator o${code} has ${count} operands`);
  if ((ALL_DIFFERENT.includes(code) ? count ** 2 / 2 : count) > graph.limits.operands) throw tooLarge(graph);
  return { build: operator.build, arity: operator.arity === "slopes" ? 2 * count : count, operands: [] };
}

function tooLarge({ limits }: Graph): LimitError {
  return new LimitError(
    `an expression is past the limit of ${limits.operations} operations or ${limits.operands} operands`,
  );
}
