import { describe, expect, it } from "vitest";
import { hypervolume } from "../../src/numeric/hypervolume.js";
import { Random } from "../../src/numeric/random.js";
import { evaluatePoint } from "../../src/problem/evaluated-point.js";
import type { Problem } from "../../src/problem/problem.js";
import { runSearch } from "../../src/problem/search.js";
import { solveSearch } from "../../src/solver/solve.js";
import { ARC, paretoSet } from "../support/fronts.js";
import { isValidPoint, MIXED, ORDERS, problemOf } from "../support/problems.js";

const EIGHT = {
  variables: [{ name: "x", size: 8, lower: 0, upper: 1 }],
  minimize: Array.from({ length: 8 }, (_, at) => `x[${at}]`),
  constraints: ["sum(x**2) >= 1"],
};
const CATALOGUES = {
  variables: [
    { name: "a", values: [8, 1, 4, 2, 16] },
    { name: "n", type: "integer", lower: 1, upper: 9 },
  ],
  objectives: [{ minimize: "a * n + n" }, { maximize: "sqrt(a) * log(n + 1)" }],
  constraints: ["a + n >= 5"],
};

function solve(problem: Problem, budget: number) {
  const size = problem.variables.length;
  const seen: number[][] = [];
  const evaluate: Problem["evaluate"] = (points, count, values) => {
    expect(count).toBeGreaterThan(0);
    for (let at = 0; at < count; at++) seen.push([...points.subarray(at * size, (at + 1) * size)]);
    problem.evaluate(points, count, values);
  };
  const { front = [], method } = runSearch(solveSearch(problem, { budget, random: new Random(1) }), {
    ...problem,
    evaluate,
  });
  return { front, rows: front.map(({ objectives }) => objectives), method, seen };
}

describe("the search for a front", () => {
  it.each([
    ["real variables", ARC],
    ["eight objectives", EIGHT],
    ["catalogues", CATALOGUES],
    ["undefined points", { ...MIXED, minimize: [MIXED.minimize, "s[0] - c"] }],
    ["permutations", { ...ORDERS, minimize: [ORDERS.minimize, "n - p[5]", "r"] }],
    ["objectives that agree", { ...ARC, objectives: [{ minimize: "x[0]" }, { minimize: "2 * x[0]" }] }],
    ["no feasible point", { ...ARC, constraints: ["sum(x**2) <= -1"] }],
  ])("spends any budget on valid points, and reports true and non-dominated ones, with %s", (_, document) => {
    const problem = problemOf(document);
    for (const budget of [1, 2, 3, 8, 21, 55, 144, 700]) {
      const { front, rows, method, seen } = solve(problem, budget);
      expect([seen.length, method.spent.evolution + method.spent.polish]).toEqual([budget, budget]);
      expect(seen.filter((point) => !isValidPoint(problem, point))).toEqual([]);
      expect(rows).toEqual(paretoSet(rows));
      const checked = front.map(({ point }) => evaluatePoint(problem, point));
      expect(checked).toMatchObject(rows.map((objectives) => ({ objectives, violation: 0 })));
    }
  });

  it("finds the front that trying every choice gives", () => {
    const problem = problemOf(CATALOGUES);
    const all = Array.from({ length: 45 }, (_, at) =>
      evaluatePoint(problem, Float64Array.of(at % 5, 1 + Math.floor(at / 5))),
    );
    expect(solve(problem, 1000).rows).toEqual(
      paretoSet(all.filter(({ violation }) => violation === 0).map(({ objectives }) => objectives!)),
    );
  });

  it("reaches the very ends", () => {
    const { rows } = solve(problemOf(ARC), 2000);
    expect([rows[0][0], rows.at(-1)![1]]).toEqual([expect.closeTo(-1, 6), expect.closeTo(-1, 6)]);
  });

  it("crosses ripples to the front of ZDT4, under which lies an area of a third", () => {
    const problem = problemOf({
      variables: [
        { name: "t", lower: 0, upper: 1 },
        { name: "x", size: 5, lower: -2, upper: 3 },
      ],
      definitions: { g: "51 + sum(x**2 - 10 * cos(4 * pi * x))" },
      minimize: ["t", "g * (1 - sqrt(t / g))"],
    });
    expect(hypervolume(solve(problem, 5000).rows, [1, 1])).toBeGreaterThan((0.99 * 2) / 3);
  });
});
