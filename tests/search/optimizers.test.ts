import { describe, expect, it } from "vitest";
import { Random } from "../../src/numeric/random.js";
import { mean } from "../../src/numeric/statistics.js";
import type { OptimizerId } from "../../src/search/optimizers/index.js";
import { createSurvivorSelector } from "../../src/search/population/survivors.js";
import type { Problem } from "../../src/problem/problem.js";
import type { TechniqueId } from "../../src/search/techniques/index.js";
import { DISC, KNAPSACK, problemOf } from "../support/problems.js";
import { watchRun } from "../support/search.js";

const run = (optimizer: OptimizerId, problem: Problem, id: TechniqueId, budget: number) =>
  watchRun(problem, optimizer, id, budget);

describe("DE", () => {
  it.each(["DP", "FR", "eFR"] as const)("finds a constrained optimum with %s", (id) => {
    expect(run("de", problemOf(DISC), id, 40_000).final.objective).toBeCloseTo(-Math.SQRT2, 4);
  });

  it("tells the final population from the best point ever", () => {
    const { final, best } = run("de", problemOf(DISC), "NCH", 20_000);
    expect(final.violation).toBeCloseTo(7, 3);
    expect(best.violation).toBe(0);
  });

  it.each([1, 7, 70])("crosses half of %i components and one more, and a tie goes to the trial", (size) => {
    const { batches } = run(
      "de",
      problemOf({ variables: [{ name: "x", size, lower: 0, upper: 1 }], minimize: "0" }),
      "FR",
      3000,
    );
    const changes = batches
      .slice(1)
      .flatMap((batch, before) =>
        batch.map((trial, row) => trial.filter((x, at) => x !== batches[before][row][at]).length),
      );
    expect(Math.min(...changes)).toBeGreaterThanOrEqual(1);
    expect(Math.abs(mean(changes) - (size + 1) / 2)).toBeLessThan(0.03 * size);
  });

  it("makes each trial from three others, or halfway to the bound that it crossed", () => {
    const [parents, trials] = run(
      "de",
      problemOf({ variables: [{ name: "x", lower: 0, upper: 1 }], minimize: "x" }),
      "FR",
      200,
    ).batches.map((batch) => batch.flat());
    const origins = trials.map((trial, row) => {
      const others = parents.toSpliced(row, 1);
      if (trial === parents[row] / 2 || trial === (parents[row] + 1) / 2) return "repair";
      return others.some((a) =>
        others.some((b) => b !== a && others.some((c) => c !== a && c !== b && a + 0.5 * (b - c) === trial)),
      )
        ? "mutant"
        : "unknown";
    });
    expect(new Set(origins)).toEqual(new Set(["repair", "mutant"]));
  });
});

describe.each(["scipy-de", "pymoo-ga", "lshade"] as const)("%s", (optimizer) => {
  it("finds a constrained optimum", () => {
    expect(run(optimizer, problemOf(DISC), "FR", 10_000).best.objective).toBeCloseTo(-Math.SQRT2, 2);
  });
});

describe("L-SHADE", () => {
  const ellipsoid = problemOf({
    variables: [{ name: "x", size: 10, lower: -100, upper: 100 }],
    minimize: "sum(np.cumsum(x - 1)**2)",
  });

  it("shrinks its population linearly, from a quarter of the budget's root to 6", () => {
    const sizes = run("lshade", ellipsoid, "FR", 40_000).batches.map(({ length }) => length);
    let spent = 0;
    for (const size of sizes.slice(0, -1)) {
      expect(Math.abs(size - (50 - (44 * spent) / 40_000))).toBeLessThanOrEqual(0.5);
      spent += size;
    }
  });

  it("learns its way along a rotated valley, where the paper's DE crawls", () => {
    expect(run("lshade", ellipsoid, "FR", 20_000).best.objective).toBeLessThan(1e-8);
    expect(run("de", ellipsoid, "FR", 20_000).best.objective).toBeGreaterThan(1);
  });
});

describe("the GA", () => {
  it("solves a knapsack", () => {
    const { best, bestPoint } = run("ga", problemOf(KNAPSACK), "FR", 5000);
    expect([best.objective, [...bestPoint]]).toEqual([-38, [0, 1, 0, 1, 1, 0]]);
  });

  it("mutates one gene in n", () => {
    const zeros = {
      ...problemOf({ variables: [{ name: "b", type: "binary", size: 40 }], minimize: "sum(b)" }),
      constructFeasible: (point: Float64Array) => void point.fill(0),
    };
    const ones = run("ga", zeros, "DP", 10_000)
      .batches.slice(1)
      .flat()
      .map((point) => point.filter(Boolean).length);
    expect(mean(ones)).toBeCloseTo(1, 1);
  });

  it("gives up on a feasible start for DP after a tenth of the budget", () => {
    const hopeless = problemOf({
      variables: [{ name: "b", type: "binary", size: 60 }],
      minimize: "sum(b)",
      constraints: ["sum(b) >= 99"],
    });
    const { batches } = run("ga", hopeless, "DP", 5000);
    const isFresh = (at: number) =>
      batches[at].every((point) =>
        batches
          .slice(0, at)
          .flat()
          .every((seen) => String(seen) !== String(point)),
      );
    expect([isFresh(4), isFresh(5)]).toEqual([true, false]);
  });
});

it("keeps the best as survivors, and draws lots among those tied on the cut", () => {
  const keys = { major: Float64Array.of(1, 0, 1, 1, 1, 2), minor: Float64Array.of(5, 9, 5, 4, 5, 0) };
  const [select, random] = [createSurvivorSelector(6), new Random(1)];
  const draws = Array.from({ length: 3000 }, () => [...select(keys, 6, 3, random)]);
  expect(keys.major.map((_, at) => Math.round(10 * mean(draws.map((draw) => draw[at]))))).toEqual(
    Float64Array.of(3, 10, 3, 10, 3, 0),
  );
});
