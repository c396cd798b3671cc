import { describe, expect, it } from "vitest";
import { Random } from "../../src/numeric/random.js";
import { createDetailedValues, type Problem } from "../../src/problem/problem.js";
import { runSearch, type Search } from "../../src/problem/search.js";
import { solveSearch } from "../../src/solver/solve.js";
import type { SolverPlan } from "../../src/solver/stages.js";
import { DISC, evaluateAt, isValidPoint, KNAPSACK, ORDERS, problemOf } from "../support/problems.js";

const MIXED = {
  variables: [
    { name: "x", size: 2, lower: 0, upper: 5 },
    { name: "n", type: "integer", lower: -3, upper: 9 },
    { name: "size", values: [8, 1.5, 4, 2.5] },
    { name: "fixed", lower: 2, upper: 2 },
  ],
  minimize: "sum(x**2) + (n - 4.4)**2 + size + fixed",
  constraints: ["sum(x) + size == 5", "n * size >= 9"],
};

function solve(problem: Problem, budget: number, plan: Partial<SolverPlan> = {}) {
  const size = problem.variables.length;
  const seen: number[][] = [];
  const evaluate: Problem["evaluate"] = (points, count, values) => {
    expect(count).toBeGreaterThan(0);
    for (let at = 0; at < count; at++) seen.push([...points.subarray(at * size, (at + 1) * size)]);
    problem.evaluate(points, count, values);
  };
  const search = solveSearch(problem, { budget, random: new Random(1), ...plan });
  return { ...runSearch(search, { ...problem, evaluate }), seen };
}

describe.each([DISC, KNAPSACK, MIXED, ORDERS].map(problemOf))(
  "the contract of solve, on problem %#",
  (problem) => {
    it("keeps to any budget and to the bounds, and reports the best point that it saw", () => {
      for (const budget of [1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144, 233, 1000]) {
        const { seen, evaluations, best, bestPoint, method } = solve(problem, budget);
        expect(seen.length).toBe(evaluations);
        expect(evaluations).toBeLessThanOrEqual(budget);
        expect(method.spent.survey + method.spent.evolution + method.spent.polish).toBe(evaluations);
        expect(seen.filter((point) => !isValidPoint(problem, point))).toEqual([]);
        expect(evaluateAt(problem, bestPoint)).toMatchObject(best);
      }
    });

    it("repeats itself for a seed, and only for that", () => {
      expect(solve(problem, 600)).toEqual(solve(problem, 600));
      expect(solve(problem, 600, { random: new Random(2) }).seen).not.toEqual(solve(problem, 600).seen);
    });

    it("gives the best point so far between batches, without changing its course", () => {
      const search = solveSearch(problem, { budget: 600, random: new Random(1) });
      let told = 0;
      for (let step = search.next(); !step.done;) {
        const values = createDetailedValues(step.value.count, problem.constraints.length);
        problem.evaluate(step.value.points, step.value.count, values);
        told += step.value.count;
        step = search.next(values);
        const { evaluations, best, bestPoint } = search.soFar();
        expect(evaluations).toBe(told);
        expect(evaluateAt(problem, bestPoint)).toMatchObject(best);
      }
      expect(solve(problem, 600)).toMatchObject(search.soFar());
    });
  },
);

describe("the choice of technique", () => {
  const problem = problemOf({ variables: [{ name: "x", lower: 0, upper: 1 }], minimize: "abs(x - 0.25)" });
  function* chooseTechnique(): Search<"FR"> {
    yield { points: Float64Array.of(0.25), count: 1 };
    return "FR";
  }

  it("follows the survey, whose points count", () => {
    expect(solve(problem, 4000, { chooseTechnique })).toMatchObject({
      best: { objective: 0 },
      method: { technique: "FR", techniqueFrom: "survey", foundBy: "survey", spent: { survey: 1 } },
    });
  });

  it("takes no survey if a technique is given, or the budget is small", () => {
    expect(solve(problem, 4000, { chooseTechnique, optimizer: "de", technique: "BO" }).method).toMatchObject({
      optimizer: "de",
      technique: "BO",
      techniqueFrom: "request",
      spent: { survey: 0 },
    });
    expect(solve(problem, 50, { chooseTechnique }).method).toMatchObject({
      optimizer: "lshade",
      technique: "AP-repair",
      techniqueFrom: "default",
    });
  });
});

it("gives CMA-ES a turn on a stepped valley, but not on a smooth one, nor where the plan rules it out", () => {
  const valley = (minimize: string) =>
    problemOf({ variables: [{ name: "x", size: 6, lower: -5, upper: 5 }], minimize });
  const stepped = valley("sum(10**np.arange(6) * floor(1000 * abs(np.cumsum(x - 1))))");
  const later = (...run: Parameters<typeof solve>) => solve(...run).method.laterOptimizer;
  expect(later(stepped, 6000)).toBe("cma-es");
  expect([
    later(valley("sum(np.cumsum(x - 1)**2)"), 6000),
    later(stepped, 1200),
    later(stepped, 6000, { version: 1 }),
    later(stepped, 6000, { optimizer: "lshade" }),
  ]).toEqual([undefined, undefined, undefined, undefined]);
});
