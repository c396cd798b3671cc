import type { Graph, GraphNode, NodeId, Operation } from "../../problem/graph/graph.js";
import { pythonNumber } from "./literals.js";
import { ATOM, atom, type Expression, NEGATION, POWER, PRODUCT, SUM, within } from "./precedence.js";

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
export const NUMPY_NAMES: Partial<Record<Operation, string>> = {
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

/** What the code calls the point, its nth intermediate value and its nth table. Each is asked for once. */
export interface GraphNames {
  point: string;
  temporary(number: number): string;
  table(number: number): string;
}

export interface PrintedGraph {
  /** In the order in which they must run. */
  assignments: { name: string; text: string }[];
  /** An expression for each root. */
  results: string[];
  /** The tables that the code reads with `look_up(name, index)`. */
  tables: { name: string; entries: readonly number[] }[];
}

/**
 * The roots' formulas in terms of a NumPy array, the point. Constants are folded, so each operation has a NumPy operand
 * and gives NaN or infinity where Python's own floats would raise.
 */
export function printGraph(graph: Graph, roots: readonly NodeId[], names: GraphNames): PrintedGraph {
  const printer = new GraphPrinter(names);
  const uses = countUses(graph, roots);
  const printed: Expression[] = [];
  graph.nodes.forEach((node, id) => {
    if (uses[id] === 0) return;
    const operands = node.operands.map((operand) => printed[operand]);
    const expression = printer.print(node, operands);
    printed[id] = uses[id] > 1 && operands.length > 0 ? printer.assign(expression) : expression;
  });
  const { assignments, tables } = printer;
  return { assignments, results: roots.map((root) => printed[root].text), tables: [...tables.values()] };
}

/** How many operands the roots' formulas have. Each takes at least a character to print. */
export function countOperands(graph: Graph, roots: readonly NodeId[]): number {
  return countUses(graph, roots).reduce((total, uses) => total + uses, 0);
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
  readonly assignments: PrintedGraph["assignments"] = [];
  readonly tables = new Map<string, PrintedGraph["tables"][number]>();

  constructor(private readonly names: GraphNames) {}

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
    const name = this.names.temporary(this.assignments.length);
    this.assignments.push({ name, text });
    return atom(name);
  }

  private printOperation(node: GraphNode, operands: Expression[]): Expression {
    const { operation, numbers } = node;
    const [a, b, c] = operands;
    if (operation === "constant") return constant(numbers[0]);
    if (operation === "variable") return atom(`${this.names.point}[${numbers[0]}]`);
    if (operation === "select") return atom(`np.where(${a.text} == 0, ${c.text}, ${b.text})`);
    if (operation === "lookup") return atom(`look_up(${this.nameTable(numbers)}, ${a.text})`);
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

  private nameTable(entries: readonly number[]): string {
    const key = entries.map(pythonNumber).join();
    const table = this.tables.get(key) ?? { name: this.names.table(this.tables.size), entries };
    this.tables.set(key, table);
    return table.name;
  }
}

function constant(value: number): Expression {
  const text = pythonNumber(value);
  return { text, precedence: text.startsWith("-") ? NEGATION : ATOM };
}

function product(left: Expression, sign: string, right: Expression): Expression {
  return { text: `${within(left, PRODUCT)} ${sign} ${within(right, NEGATION)}`, precedence: PRODUCT };
}
