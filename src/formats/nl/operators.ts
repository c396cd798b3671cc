import type { Graph, NodeId } from "../../problem/graph/graph.js";
import type { BinaryOperation, UnaryOperation } from "../../problem/graph/operations.js";

type Build = (graph: Graph, operands: NodeId[]) => NodeId;

export interface Operator {
  /** A list gives its length first; a piecewise-linear term gives its number of slopes. */
  arity: number | "list" | "slopes";
  build: Build;
}

const unary = (operation: UnaryOperation): Operator => ({
  arity: 1,
  build: (graph, [a]) => graph.unary(operation, a),
});
const pair = (build: (graph: Graph, a: NodeId, b: NodeId) => NodeId): Operator => ({
  arity: 2,
  build: (graph, [a, b]) => build(graph, a, b),
});
const binary = (operation: BinaryOperation): Operator => pair((graph, a, b) => graph.binary(operation, a, b));
const swapped = (operation: BinaryOperation): Operator =>
  pair((graph, a, b) => graph.binary(operation, b, a));
const list = (build: Build): Operator => ({ arity: "list", build });
const fold =
  (operation: BinaryOperation): Build =>
  (graph, operands) =>
    operands.reduce((a, b) => graph.binary(operation, a, b));

const truth = (graph: Graph, a: NodeId): NodeId => graph.binary("notEqual", a, graph.constant(0));
const not = (graph: Graph, a: NodeId): NodeId => graph.binary("equal", a, graph.constant(0));
const onTruths =
  (build: Build): Build =>
  (graph, operands) =>
    build(
      graph,
      operands.map((a) => truth(graph, a)),
    );
const positivePart = (graph: Graph, a: NodeId): NodeId => graph.binary("max", a, graph.constant(0));
const ifThenElse: Operator = { arity: 3, build: (graph, [condition, a, b]) => graph.select(condition, a, b) };

const numberOf: Build = (graph, [wanted, ...others]) =>
  graph.sum(others.map((other) => graph.binary("equal", wanted, other)));
const equalPairs: Build = (graph, operands) =>
  graph.sum(operands.map((_, at) => numberOf(graph, operands.slice(at))));

/** AMPL rounds halves away from zero. */
function toDecimals(graph: Graph, value: NodeId, decimals: NodeId, offset: 0 | 0.5): NodeId {
  const factor = graph.binary("power", graph.constant(10), decimals);
  const shifted = graph.add(
    graph.binary("multiply", value, factor),
    graph.scale(graph.unary("sign", value), offset),
  );
  return graph.binary("divide", graph.unary("trunc", shifted), factor);
}

function toDigits(graph: Graph, value: NodeId, digits: NodeId): NodeId {
  const magnitude = graph.unary("floor", graph.unary("log10", graph.unary("abs", value)));
  const decimals = graph.sum([digits, magnitude, graph.constant(1)], [1, -1, -1]);
  return graph.select(value, toDecimals(graph, value, decimals, 0.5), value);
}

/** Slopes and breakpoints in turn, then the argument. The function is 0 at 0. */
const piecewiseLinear: Build = (graph, operands) => {
  const x = operands[operands.length - 1];
  const terms = [graph.binary("multiply", operands[0], x)];
  for (let at = 1; at < operands.length - 1; at += 2) {
    const beyond = graph.subtract(
      positivePart(graph, graph.subtract(x, operands[at])),
      positivePart(graph, graph.scale(operands[at], -1)),
    );
    terms.push(graph.binary("multiply", graph.subtract(operands[at + 1], operands[at - 1]), beyond));
  }
  return graph.sum(terms);
};

const logistic: Build = (graph, [x]) => {
  const one = graph.constant(1);
  return graph.binary("divide", one, graph.add(one, graph.unary("exp", graph.scale(x, -1))));
};

/** |base| to the power, negated where the base is negative; so 0 to the power 0 is 1. */
function signedPower(graph: Graph, base: NodeId, exponent: NodeId): NodeId {
  const size = graph.binary("power", graph.unary("abs", base), exponent);
  return graph.select(graph.binary("less", base, graph.constant(0)), graph.scale(size, -1), size);
}

/** By the number that follows "o". */
export const OPERATORS: Partial<Record<number, Operator>> = {
  0: pair((graph, a, b) => graph.add(a, b)),
  1: pair((graph, a, b) => graph.subtract(a, b)),
  2: binary("multiply"),
  3: binary("divide"),
  4: binary("remainder"),
  5: binary("power"),
  6: pair((graph, a, b) => positivePart(graph, graph.subtract(a, b))),
  11: list(fold("min")),
  12: list(fold("max")),
  13: unary("floor"),
  14: unary("ceil"),
  15: unary("abs"),
  16: { arity: 1, build: (graph, [a]) => graph.scale(a, -1) },
  20: { arity: 2, build: onTruths(fold("max")) },
  21: { arity: 2, build: onTruths(fold("min")) },
  22: binary("less"),
  23: binary("lessOrEqual"),
  24: binary("equal"),
  28: swapped("lessOrEqual"),
  29: swapped("less"),
  30: binary("notEqual"),
  34: { arity: 1, build: (graph, [a]) => not(graph, a) },
  35: ifThenElse,
  37: unary("tanh"),
  38: unary("tan"),
  39: unary("sqrt"),
  40: unary("sinh"),
  41: unary("sin"),
  42: unary("log10"),
  43: unary("log"),
  44: unary("exp"),
  45: unary("cosh"),
  46: unary("cos"),
  47: unary("atanh"),
  48: binary("atan2"),
  49: unary("atan"),
  50: unary("asinh"),
  51: unary("asin"),
  52: unary("acosh"),
  53: unary("acos"),
  54: list((graph, operands) => graph.sum(operands)),
  55: pair((graph, a, b) => graph.unary("trunc", graph.binary("divide", a, b))),
  56: pair(toDigits),
  57: pair((graph, a, b) => toDecimals(graph, a, b, 0.5)),
  58: pair((graph, a, b) => toDecimals(graph, a, b, 0)),
  59: list(onTruths((graph, operands) => graph.sum(operands))),
  60: list(numberOf),
  // atleast, atmost, exactly and their negations compare a number with a count.
  62: binary("lessOrEqual"),
  63: swapped("lessOrEqual"),
  64: { arity: "slopes", build: piecewiseLinear },
  66: binary("equal"),
  67: swapped("less"),
  68: binary("less"),
  69: binary("notEqual"),
  70: list(onTruths(fold("min"))),
  71: list(onTruths(fold("max"))),
  72: ifThenElse,
  73: { arity: 2, build: onTruths(fold("equal")) },
  74: list((graph, operands) => not(graph, equalPairs(graph, operands))),
  75: list((graph, operands) => truth(graph, equalPairs(graph, operands))),
  76: binary("power"),
  77: { arity: 1, build: (graph, [a]) => graph.binary("multiply", a, a) },
  78: binary("power"),
  79: { arity: 1, build: logistic },
  80: pair(signedPower),
};
