import type { Random } from "../../src/numeric/random.js";
import { compileProblem } from "../../src/problem/compiler/compile-problem.js";
import type { Formulation } from "../../src/problem/formulation.js";
import { Graph } from "../../src/problem/graph/graph.js";
import { BINARY_OPERATIONS, UNARY_OPERATIONS } from "../../src/problem/graph/operations.js";
import type { Variable } from "../../src/problem/problem.js";
import { evaluateAt } from "./problems.js";

const UNARY = Object.keys(UNARY_OPERATIONS) as (keyof typeof UNARY_OPERATIONS)[];
const BINARY = Object.keys(BINARY_OPERATIONS) as (keyof typeof BINARY_OPERATIONS)[];
const AWKWARD = [0, 0, 1, -1, 2, 3, -2, 0.5, 0.1, -0.3, 17, -17, 1e-9, 1e5, 800, Math.PI / 2];

export const times = <Item>(count: number, make: (at: number) => Item) =>
  Array.from({ length: count }, (_, at) => make(at));

/** Variables around a point, which often lies on a bound. */
function variablesAround(random: Random, count: number) {
  const point: number[] = [];
  const variables = times(count, (at): Variable => {
    const type = random.pick(["real", "real", "integer"] as const);
    const drawn = random.next() < 0.4 ? random.pick(AWKWARD) : random.between(-4, 4);
    const value = type === "real" ? drawn : Math.round(drawn) + 0;
    const reach = () => random.pick([0, 0, 1, 3, 100, Infinity]);
    point.push(value);
    return { name: `x${at}`, type, lower: value - reach(), upper: value + reach() };
  });
  return { point, variables };
}

function randomNode(graph: Graph, random: Random, pool: number[], isLinear: boolean) {
  const number = () => (random.next() < 0.6 ? random.pick(AWKWARD) : random.normal());
  const node = () => random.pick(pool);
  const operand = () => (random.next() < 0.3 ? graph.constant(number()) : node());
  const kind = isLinear ? 0 : random.below(10);
  if (kind < 2) {
    const terms = times(1 + random.below(4), operand);
    const sum = graph.sum(terms, terms.map(number));
    return random.next() < 0.2 ? graph.binary("divide", sum, graph.constant(number() || 3)) : sum;
  }
  if (kind < 4) return graph.unary(random.pick(UNARY), node());
  if (kind < 8) return graph.binary(random.pick(BINARY), operand(), operand());
  if (kind < 9) return graph.select(node(), operand(), operand());
  return graph.lookup(times(4, number), node());
}

/** Random formulas of every operation, whose constraints a known point only just meets. */
export function plantFeasible(random: Random, isLinear: boolean) {
  const { point, variables } = variablesAround(random, 1 + random.below(4));
  const graph = new Graph();
  const pool = variables.map((_, at) => graph.variable(at));
  const size = 2 + random.below(12);
  while (pool.length < variables.length + size) pool.push(randomNode(graph, random, pool, isLinear));
  const equalityTolerance = random.pick([0, 1e-4, 1e-4, 0.1]);
  const free = times(1 + random.below(7), (at) => ({
    name: `c${at}`,
    body: random.pick(pool),
    lower: -Infinity,
    upper: Infinity,
  }));
  const base = {
    name: "planted",
    variables,
    graph,
    objective: graph.constant(0),
    maximize: false,
    equalityTolerance,
    warnings: [],
  };
  const { bodies } = evaluateAt(compileProblem({ ...base, constraints: free }), point);
  const constraints = free.flatMap((constraint, at) => {
    const value = bodies[at];
    if (Number.isNaN(value)) return [];
    if (!Number.isFinite(value)) return [{ ...constraint, ...(value > 0 ? { lower: 5 } : { upper: -5 }) }];
    const target = value + random.pick([-1, 1, 0]) * equalityTolerance * (1 - 1e-9);
    return [
      {
        ...constraint,
        ...random.pick([{ lower: value }, { upper: value }, { lower: target, upper: target }]),
      },
    ];
  });
  const formulation: Formulation = { ...base, constraints };
  return { formulation, point };
}

/** A document with rows that a point meets, and one that contradicts a weighted sum of the first three. */
export function plantLinearConflict(random: Random, bounds: object) {
  const size = 4 + random.below(8);
  const point = times(size, () => random.between(1, 4));
  const A = times(3 + random.below(10), () => times(size, () => random.normal()));
  const b = A.map((row) => row.reduce((total, weight, at) => total + weight * point[at], random.next()));
  const y = times(3, () => random.between(0.5, 2));
  const mix = (entry: (row: number) => number) =>
    y.reduce((total, weight, row) => total + weight * entry(row), 0);
  return {
    variables: [{ name: "x", size, ...bounds }],
    parameters: {
      A,
      b,
      c: times(size, (at) => mix((row) => A[row][at]) - 0.01 * random.next()),
      d: mix((row) => b[row]) + 0.1,
    },
    minimize: "sum(x)",
    constraints: ["A @ x <= b", "c @ x >= d"],
  };
}

/** A document in which two balls must overlap, though their centres are too far apart. */
export function plantCurvedConflict(random: Random) {
  const size = 2 + random.below(3);
  const [p, q] = times(2, () => times(size, () => random.between(-4, 4)));
  const distance = Math.hypot(...p.map((value, at) => value - q[at]));
  const share = random.between(0.2, 0.8);
  return {
    variables: [{ name: "x", size, lower: -10, upper: 10 }],
    parameters: { p, q, r: 0.9 * share * distance, s: 0.9 * (1 - share) * distance },
    minimize: "sum(x)",
    constraints: ["sum(sin(x)) <= 1.9", "sum((x - p)**2) <= r**2", "sqrt(sum((x - q)**2)) <= s"],
  };
}
