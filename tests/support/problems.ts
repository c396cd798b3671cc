import { compileProblem } from "../../src/problem/compiler/compile-problem.js";
import { readDocument } from "../../src/formats/document/read-document.js";
import { createDetailedValues, type Problem } from "../../src/problem/problem.js";

export const problemOf = (document: object) => compileProblem(readDocument(document));

export function evaluateAt(problem: Problem, point: ArrayLike<number>) {
  const values = createDetailedValues(1, problem.constraints.length);
  problem.evaluate(Float64Array.from(point), 1, values);
  return { objective: values.objective[0], violation: values.violation[0], bodies: [...values.bodies] };
}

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
