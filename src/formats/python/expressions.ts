import type { Graph, GraphNode, NodeId, Operation } from "../../problem/graph/graph.js";
import { pythonNumber } from "./literals.js";

/** Python's precedence, loosest first. */
const SUM = 0;
const PRODUCT = 1;
const NEGATION = 2;
const POWER = 3;
const ATOM = 4;

interface Expression {
  text: string;
  precedence: number;
}

/** A longer expression gets a line of its own, which also keeps nesting within what Python can parse. */
const LONGEST_EXPRESSION = 88;

const PRODUCT_SIGNS: Partial<Record<Operation, string>> = {
  multiply: "*",
  divide: "/",
  modulo: "%",
  floorDivide: "//",
};
const COMPARISON_SIGNS: Partial<Record<Operation, string>> = {
  less: "<",
  lessOrEqual: "<=",
  equal: "==",
  notEqual: "!=",
};
/** The other functions have NumPy's names already. */
const NUMPY_NAMES: Partial<Record<Operation, string>> = {
  asin: "arcsin",
  acos: "arccos",
  atan: "arctan",
  asinh: "arcsinh",
  acosh: "arccosh",
  atanh: "arctanh",
  atan2: "arctan2",
  round: "rint",
  remainder: "fmod",
  min: "minimum",
  max: "maximum",
};

export interface PrintedGraph {
  /** Assignments, in the order in which they must run. */
  statements: string[];
  /** An expression for each root. */
  results: string[];
  /** The tables that the code reads with `look_up(TABLES[k], index)`. */
  tables: (readonly number[])[];
}

/**
 * The roots' formulas in terms of a NumPy array `x`. Constants are folded, so each operation has a NumPy operand
 * and gives NaN or infinity where Python's own floats would raise.
 */
export function printGraph(graph: Graph, roots: readonly NodeId[]): PrintedGraph {
  const printer = new GraphPrinter();
  const uses = countUses(graph, roots);
  const printed: Expression[] = [];
  graph.nodes.forEach((node, id) => {
    if (uses[id] === 0) return;
    const operands = node.operands.map((operand) => printed[operand]);
    const expression = printer.print(node, operands);
    printed[id] = uses[id] > 1 && operands.length > 0 ? printer.assign(expression) : expression;
  });
  const { statements, tables } = printer;
  return { statements, results: roots.map((root) => printed[root].text), tables };
}

function countUses({ nodes }: Graph, roots: readonly NodeId[]): Int32Array {
  const uses = new Int32Array(nodes.length);
  for (const root of roots) uses[root]++;
  for (let id = nodes.length - 1; id >= 0; id--) {
    if (uses[id] === 0) continue;
    for (const operand of nodes[id].operands.slice(isSquare(nodes[id]) ? 1 : 0)) uses[operand]++;
  }
  return uses;
}

function isSquare({ operation, operands }: GraphNode): boolean {
  return operation === "multiply" && operands[0] === operands[1];
}

class GraphPrinter {
  readonly statements: string[] = [];
  readonly tables: (readonly number[])[] = [];
  private readonly tableNumbers = new Map<string, number>();

  print(node: GraphNode, operands: Expression[]): Expression {
    if (node.operation === "sum") return this.printSum(operands, node.numbers);
    const expression = this.printOperation(node, operands);
    if (expression.text.length <= LONGEST_EXPRESSION) return expression;
    const longest = operands.reduce((a, b) => (b.text.length > a.text.length ? b : a));
    const name = this.assign(longest);
    return this.print(
      node,
      operands.map((operand) => (operand === longest ? name : operand)),
    );
  }

  assign({ text }: Expression): Expression {
    const name = `t${this.statements.length}`;
    this.statements.push(`${name} = ${text}`);
    return atom(name);
  }

  private printOperation(node: GraphNode, operands: Expression[]): Expression {
    const { operation, numbers } = node;
    const [a, b, c] = operands;
    if (operation === "constant") return constant(numbers[0]);
    if (operation === "variable") return atom(`x[${numbers[0]}]`);
    if (operation === "select") return atom(`np.where(${a.text} == 0, ${c.text}, ${b.text})`);
    if (operation === "lookup") return atom(`look_up(TABLES[${this.numberTable(numbers)}], ${a.text})`);
    if (isSquare(node)) return { text: `${within(a, ATOM)} ** 2`, precedence: POWER };
    if (operation === "power") return { text: `${within(a, ATOM)} ** ${within(b, ATOM)}`, precedence: POWER };
    if (PRODUCT_SIGNS[operation]) return product(a, PRODUCT_SIGNS[operation], b);
    if (COMPARISON_SIGNS[operation])
      return { text: `1.0 * (${a.text} ${COMPARISON_SIGNS[operation]} ${b.text})`, precedence: PRODUCT };
    return atom(`np.${NUMPY_NAMES[operation] ?? operation}(${operands.map(({ text }) => text).join(", ")})`);
  }

  /** Adds from left to right, as our own evaluator does, over as many lines as it takes. */
  private printSum(terms: Expression[], weights: readonly number[]): Expression {
    let total = this.printTerm(terms[0], weights[0]);
    for (let at = 1; at < terms.length; at++) {
      let term = this.printTerm(terms[at], Math.abs(weights[at]));
      let subtracts = weights[at] < 0;
      if (/^-[\d.e+-]+$/.test(term.text)) [term, subtracts] = [atom(term.text.slice(1)), !subtracts];
      const addend = ` ${subtracts ? "-" : "+"} ${within(term, PRODUCT)}`;
      if (total.text.length + addend.length > LONGEST_EXPRESSION) total = this.assign(total);
      total = { text: total.text + addend, precedence: SUM };
    }
    return total.text.length > LONGEST_EXPRESSION ? this.assign(total) : total;
  }

  private printTerm(term: Expression, weight: number): Expression {
    if (weight === 1) return term;
    const weighted =
      weight === -1
        ? { text: `-${within(term, POWER)}`, precedence: NEGATION }
        : product(constant(weight), "*", term);
    return weighted.text.length > LONGEST_EXPRESSION ? this.printTerm(this.assign(term), weight) : weighted;
  }

  private numberTable(table: readonly number[]): number {
    const key = table.map(pythonNumber).join();
    const number = this.tableNumbers.get(key) ?? this.tables.push(table) - 1;
    this.tableNumbers.set(key, number);
    return number;
  }
}

function atom(text: string): Expression {
  return { text, precedence: ATOM };
}

function constant(value: number): Expression {
  const text = pythonNumber(value);
  return { text, precedence: text.startsWith("-") ? NEGATION : ATOM };
}

function product(left: Expression, sign: string, right: Expression): Expression {
  return { text: `${within(left, PRODUCT)} ${sign} ${within(right, NEGATION)}`, precedence: PRODUCT };
}

function within({ text, precedence }: Expression, least: number): string {
  return precedence >= least ? text : `(${text})`;
}
