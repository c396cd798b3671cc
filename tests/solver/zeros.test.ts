import { describe, expect, it } from "vitest";
import { Random } from "../../src/numeric/random.js";
import { DEFAULT_LIMITS } from "../../src/problem/limits.js";
import { runSearch } from "../../src/problem/search.js";
import { Polish } from "../../src/solver/polish/polish.js";
import { freshStart } from "../../src/solver/starts.js";
import { readSearchableProblem } from "../../src/usecases/input/read-problem.js";

const target = [0.4, -1.9, 0.7, 2.3, -0.2, 1.1, -0.6, 0.1, -1.5, 0.9];

function polished(constraints: string[], seed: number, lower = -8) {
  const variables = [{ name: "x", size: target.length, lower, upper: 8 }];
  const document = { variables, parameters: { target }, minimize: "sum((x - target)**2)", constraints };
  const { problem } = readSearchableProblem({ problem: document }, DEFAULT_LIMITS);
  const random = new Random(seed);
  const polish = new Polish(problem, { evaluations: () => 1e4, work: () => 1e9 }, random, {
    seeksZeros: true,
  });
  const rival = { objective: Infinity, violation: Infinity };
  const descend = () => runSearch(polish.descend(freshStart(problem.variables, random), rival), problem);
  // A count that is not whole shows only when two starts have the same.
  descend();
  return descend();
}

describe("a limit on how many values are other than zero", () => {
  // Each optimum keeps the targets that gain most, and shares among them what a sum demands.
  it.each([
    [["sum(x != 0) <= 3"], -8, 3.08],
    [["sum(abs(x) > 1e-6) / 3 <= 1"], -8, 3.08],
    [["sum(x[:5] != 0) <= 1", "sum(x[5:] != 0) <= 2"], -8, 5.48],
    [["sum(x != 0) <= 3", "sum(x) == 1"], -8, 4.12 + 1 / 12],
    [["sum(x > 0) <= 2", "sum(x) == 5"], 0, 7.73 + 1.28],
  ])("%j is met at the optimum", (constraints, lower, optimum) => {
    for (const seed of [1, 2, 3]) {
      const { objective, violation } = polished(constraints, seed, lower);
      expect([violation, objective]).toEqual([0, expect.closeTo(optimum, 3)]);
    }
  });
});
