import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { Random } from "../../src/numeric/random.js";
import { orientObjective, type Problem } from "../../src/problem/problem.js";
import { runSearch } from "../../src/problem/search.js";
import { solveSearch } from "../../src/solver/solve.js";
import { buildProblem } from "../../training/benchmarks/instance.js";
import { problemOf } from "../support/problems.js";

const solve = (problem: Problem, budget = 2000 * problem.variables.length, seed = 1) =>
  runSearch(solveSearch(problem, { budget, random: new Random(seed) }), problem);

it.each<[string, number, number?]>([
  ["search/rows-sum-to-one.yaml", 6],
  ["search/hourly-balance.yaml", 3432],
  ["search/portfolio.yaml", 1.274725],
  ["search/shares-small-budget.yaml", 0, 1000],
  ["search/ordered-table.yaml", 0, 100_000],
  ["search/truss-catalogue.json", 5490.738],
  ["search/tour-pairwise.yaml", 6.211657],
  ["verdicts/has-a-solution.yaml", 4.000002],
])("ends %s within a thousandth of %d", { timeout: 120_000 }, (file, optimum, budget) => {
  const problem = buildProblem({
    problem: readFileSync(new URL(`../cases/${file}`, import.meta.url), "utf8"),
  });
  for (const seed of problem.variables.length > 20 ? [1] : [1, 2, 3]) {
    const { best } = solve(problem, budget, seed);
    expect(best.violation).toBe(0);
    expect(Math.abs(orientObjective(problem, best.objective) - optimum)).toBeLessThan(1e-3 * optimum || 1e-6);
  }
});

it("searches a catalogue of numbers alike, in whatever order it is listed", () => {
  const ascending = Array.from({ length: 40 }, (_, at) => 1.1 ** at);
  const chosen = (values: number[]) => {
    const variables = [{ name: "a", size: 5, values }];
    const problem = problemOf({
      variables,
      minimize: "sum(a)",
      constraints: ["sum(np.arange(1, 6) / a) <= 2"],
    });
    return Array.from(solve(problem, 500).bestPoint, (place) => values[place]);
  };
  expect(chosen(new Random(1).shuffle([...ascending]))).toEqual(chosen(ascending));
});

it("polishes a large problem block by block", { timeout: 120_000 }, () => {
  const variables = [{ name: "x", size: 400, lower: 0, upper: 1 }];
  const problem = problemOf({ variables, minimize: "sum((x - 0.3)**2)", constraints: ["sum(x) <= 300"] });
  expect(solve(problem, 20_000).best.objective).toBeLessThan(1e-6);
});

it("reaches every block on a small budget", { timeout: 120_000 }, () => {
  const variables = [{ name: "x", size: 400, lower: -5, upper: 5 }];
  const problem = problemOf({ variables, minimize: "sum((x - 1)**2)", constraints: ["sum(x) <= 1000"] });
  expect(solve(problem, 8 * 400).best.objective).toBeLessThan(1e-3);
});

it("spends its budget on a problem that is defined nowhere, and says that it found nothing", () => {
  const problem = problemOf({ variables: [{ name: "x", lower: 1, upper: 2 }], minimize: "sqrt(-x)" });
  const { best, evaluations, method } = solve(problem, 300);
  expect([best.violation, evaluations, method.foundBy]).toEqual([Infinity, 300, undefined]);
});
