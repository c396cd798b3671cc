import { expect, it } from "vitest";
import { nonPolynomial } from "../../bench/profile/non-polynomial.js";
import { readDocument } from "../../src/formats/document/read-document.js";
import { Random } from "../../src/numeric/random.js";
import { compileProblem } from "../../src/problem/compiler/compile-problem.js";
import { evaluateAt } from "../support/problems.js";

it("a non-polynomial copy has other values, but the same feasible points and the same better ones", () => {
  const model = readDocument({
    variables: [{ name: "x", size: 2, lower: -2, upper: 2 }],
    maximize: "x[0] + x[1]",
    constraints: ["1 <= x @ x <= 2", "x[0] >= -1"],
  });
  const [original, copy] = [model, nonPolynomial(model, 2, "seed")].map((own) => compileProblem(own));
  const random = new Random(1);
  for (let draw = 0; draw < 200; draw++) {
    const point = [random.between(-2, 2), random.between(-2, 2)];
    const [before, after] = [original, copy].map((problem) => evaluateAt(problem, point));
    expect(after.objective).not.toBe(before.objective);
    expect([after.violation === 0, after.objective < -2]).toEqual([
      before.violation === 0,
      before.objective < -2,
    ]);
  }
  expect(evaluateAt(copy, [1, 1])).toMatchObject({ objective: -2, violation: 0 });
});
