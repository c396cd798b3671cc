import { compileProblem } from "../../src/problem/compiler/compile-problem.js";
import { readDocument } from "../../src/formats/document/read-document.js";
import { createDetailedValues, type Problem } from "../../src/problem/problem.js";

export const problemOf = (document: object) => compileProblem(readDocument(document));

export function evaluateAt(problem: Problem, point: ArrayLike<number>) {
  const values = createDetailedValues(1, problem.constraints.length);
  problem.evaluate(Float64Array.from(point), 1, values);
  return { objective: values.objective[0], violation: values.violation[0], bodies: [...values.bodies] };
}

/** Within the bounds, whole where it must be, and with no value twice in a permutation. */
export const isValidPoint = ({ variables }: Problem, point: number[]) =>
  variables.every(
    ({ type, lower, upper, place = 0 }, at) =>
      point[at] >= lower &&
      point[at] <= upper &&
      (type === "real" || Number.isInteger(point[at])) &&
      point.indexOf(point[at], at - place) === at,
  );

/** Several permutations, one of them with a single order, between other variables. */
export const ORDERS = {
  variables: [
    { name: "r", lower: -1, upper: 2 },
    { name: "p", type: "permutation", size: 6 },
    { name: "Q", type: "permutation", shape: [2, 3] },
    { name: "n", type: "integer", lower: 0, upper: 5 },
    { name: "one", type: "permutation", size: 1 },
  ],
  minimize: "np.arange(6) @ p + Q[0, 0] * r - n + one[0]",
  constraints: ["p[0] + r == 2.5", "p[1] + n <= p[2]", "Q[0] @ Q[1] <= 1"],
};

/** Its optimum is −√2, on the circle. */
export const DISC = {
  name: "disc",
  variables: [{ name: "x", size: 2, lower: -2, upper: 2 }],
  minimize: "x[0] + x[1]",
  constraints: ["sum(x**2) <= 1"],
};

/** Its optimum takes items 1, 3 and 4, for 38. */
export const KNAPSACK = {
  parameters: { value: [10, 13, 7, 14, 11, 3], weight: [6, 5, 4, 6, 4, 3] },
  variables: [{ name: "take", type: "binary", size: 6 }],
  maximize: "value @ take",
  constraints: ["weight @ take <= 15"],
};

/** DISC as a black box. */
export const DISC_BOX = { variables: DISC.variables, inequalities: 1, equalities: 0 };
export const simulateDisc = ([a, b]: number[]) => ({ objective: a + b, inequalities: [a * a + b * b - 1] });

/** Every kind of variable and constraint, and a third of the box undefined. */
export const MIXED = {
  variables: [
    { name: "r", lower: -1, upper: 2 },
    { name: "s", size: 2, lower: 0, upper: 1 },
    { name: "fixed", lower: 3, upper: 3 },
    { name: "n", type: "integer", lower: -3, upper: 40 },
    { name: "b", type: "binary" },
    { name: "c", values: [5, 7, 9] },
  ],
  minimize: "log(r) * n + c - b",
  constraints: ["r + n >= fixed", "s[0]**2 + s[1] == 0.5 + b", "6 <= c + sqrt(r) <= 9"],
};

export const AWKWARD = {
  "no constraints": { variables: [{ name: "x", lower: 0, upper: 1 }], minimize: "x" },
  "nothing defined": {
    variables: [{ name: "x", lower: 0, upper: 1 }],
    minimize: "x",
    constraints: ["log(x - 2) <= 0"],
  },
  "nothing to vary": {
    variables: [{ name: "x", lower: 1, upper: 1 }],
    minimize: "x",
    constraints: ["x >= 2"],
  },
  "no solution": {
    variables: [{ name: "x", size: 2, lower: 0, upper: 1 }],
    minimize: "x[0]",
    constraints: ["sum(x) == 1", "sum(x) == 1.5"],
  },
  "only two orders": {
    variables: [{ name: "p", type: "permutation", size: 2 }],
    minimize: "p[0]",
    constraints: ["p[0] == p[1]"],
  },
  "huge values": {
    variables: [{ name: "x", size: 2, lower: -1e150, upper: 1e150 }],
    minimize: "x[0] * x[1]",
    constraints: ["x @ x == 1", "exp(x[0]) <= 2"],
  },
};

export const dominates = (own: readonly number[], other: readonly number[]) =>
  own.every((value, at) => value <= other[at]) && own.some((value, at) => value < other[at]);
