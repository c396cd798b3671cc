import { describe, expect, it } from "vitest";
import { Random } from "../../src/numeric/random.js";
import { mean } from "../../src/numeric/statistics.js";
import { Ziggurat } from "../../src/numeric/ziggurat.js";
import { runSearch } from "../../src/problem/search.js";
import { evolve } from "../../src/search/evolve.js";
import { Distribution } from "../../src/search/optimizers/cma-es/distribution.js";
import { DISC, KNAPSACK, problemOf } from "../support/problems.js";
import { planOf, runOn, watchRun } from "../support/search.js";

const valley = (size: number, lower: number, upper: number) =>
  problemOf({ variables: [{ name: "x", size, lower, upper }], minimize: "sum(np.cumsum(x - 1)**2)" });

describe("CMA-ES", () => {
  it.each([
    [1, -5, 5],
    [10, -100, 100],
    [4, -1e15, 1e15],
    [4, 0, 1e12],
  ])("descends a rotated valley of %i variables from %d to %d", (size, lower, upper) => {
    expect(runOn(valley(size, lower, upper), "cma-es", "FR", 6000).best.objective).toBeLessThan(1e-10);
  });

  it("resolves variables whose useful scales differ by ten orders of magnitude", () => {
    const problem = problemOf({
      variables: [{ name: "x", size: 3, lower: 0, upper: 1e10 }],
      minimize: "(x[0] - 1)**2 + (x[1] / 1e10 - 0.3)**2 + (x[2] / 1e10 - 0.5)**2",
    });
    expect(runOn(problem, "cma-es", "FR", 6000).best.objective).toBeLessThan(1e-10);
  });

  it("learns a variance for each of many variables", () => {
    const problem = problemOf({
      variables: [{ name: "x", size: 120, lower: -5, upper: 5 }],
      minimize: "sum(1.1**np.arange(120) * (x - 1)**2)",
    });
    expect(runOn(problem, "cma-es", "FR", 20_000).best.objective).toBeLessThan(0.1);
  });

  it.each(["DP", "FR", "eFR", "AP", "SR", "LA", "BO-repair"] as const)("finds an optimum with %s", (id) => {
    expect(runOn(problemOf(DISC), "cma-es", id, 6000).best.objective).toBeCloseTo(-Math.SQRT2, 2);
  });

  it("solves a knapsack", () => {
    expect(runOn(problemOf(KNAPSACK), "cma-es", "FR", 2000).best.objective).toBe(-38);
  });

  it("doubles its population at each restart, counts no fixed variable, and ends with its best descent", () => {
    const problem = problemOf({
      variables: [
        { name: "x", size: 2, lower: -5, upper: 5 },
        { name: "fixed", size: 9, lower: 3, upper: 3 },
      ],
      minimize: "x @ x",
    });
    const { batches, final } = watchRun(problem, "cma-es", "FR", 4000);
    expect([...new Set(batches.map(({ length }) => length))].slice(0, 3)).toEqual([6, 12, 24]);
    expect(final.objective).toBeLessThan(1e-12);
  });

  it("starts around the best known point", () => {
    const problem = valley(20, -10, 10);
    const knownPoints = [new Float64Array(20).fill(9), new Float64Array(20).fill(1)];
    const search = evolve(problem, { ...planOf("cma-es", "FR", 26), knownPoints });
    let last: number[] = [];
    const evaluate: typeof problem.evaluate = (points, count, values) => {
      last = [...points.subarray(0, 20 * count)];
      problem.evaluate(points, count, values);
    };
    runSearch(search, { ...problem, evaluate });
    // A deviation is 4. Around a random start, the mean square would be near 45.
    expect(mean(last.map((x) => (x - 1) ** 2))).toBeLessThan(18);
  });

  it("learns as much from an injected point far away as from one at the longest likely step", () => {
    const after = (best: number, worst: number) => {
      const box = { lower: Float64Array.of(-0.5, -0.5), upper: Float64Array.of(0.5, 0.5) };
      const distribution = new Distribution(box, new Float64Array(2), 4);
      const points = Float64Array.of(best, 0, 0.1, 0.1, -0.1, 0.2, worst, 0.1);
      distribution.update(points, Int32Array.of(0, 1, 2, 3), Uint8Array.of(1, 0, 0, 1));
      return [...distribution.mean, distribution.sigma, ...distribution.covariance.variances];
    };
    const longest = 0.2 * (Math.SQRT2 + 1);
    expect(after(1e6, 1e6)).toEqual(after(longest, 0).map((value) => expect.closeTo(value, 12)));
    expect(after(0.9 * longest, 0)[0]).toBeLessThan(after(longest, 0)[0]);
  });
});

it("draws normal values by the ziggurat, in the tails too", () => {
  const normals = new Ziggurat(new Random(1));
  const values = new Float64Array(1e6).map(() => normals.next());
  // From scipy.stats.norm.sf.
  const tails = [
    [0.1, 0.460172],
    [1, 0.158655],
    [3, 0.00135],
    [3.6, 0.000159],
  ];
  for (const [limit, share] of tails) {
    for (const sign of [1, -1]) {
      const count = values.reduce((sum, value) => sum + Number(sign * value > limit), 0);
      expect(Math.abs(count - 1e6 * share)).toBeLessThan(4 * Math.sqrt(1e6 * share));
    }
  }
});
