import { describe, expect, it } from "vitest";
import { Random } from "../../src/numeric/random.js";
import { mean } from "../../src/numeric/statistics.js";
import { OPTIMIZERS, type OptimizerId } from "../../src/search/optimizers/index.js";
import { createSurvivorSelector } from "../../src/search/survivors.js";
import type { Problem } from "../../src/problem/problem.js";
import { TECHNIQUE_BY_ID, TECHNIQUE_IDS, type TechniqueId } from "../../src/search/techniques/index.js";
import { DISC, evaluateAt, KNAPSACK, problemOf } from "../support/problems.js";

/** Runs, and keeps every batch of points that was evaluated. */
function run(optimizer: OptimizerId, problem: Problem, id: TechniqueId, budget: number) {
  const size = problem.variables.length;
  const batches: number[][][] = [];
  const evaluate: Problem["evaluate"] = (points, count, values) => {
    batches.push(Array.from({ length: count }, (_, at) => [...points.subarray(at * size, (at + 1) * size)]));
    problem.evaluate(points, count, values);
  };
  return {
    ...OPTIMIZERS[optimizer].run(
      { ...problem, evaluate },
      { technique: TECHNIQUE_BY_ID[id], budget, random: new Random(1) },
    ),
    batches,
  };
}

const MIXED = problemOf({
  variables: [
    { name: "r", lower: -1, upper: 2 },
    { name: "n", type: "integer", lower: -3, upper: 4 },
    { name: "c", values: [5, 7, 9] },
  ],
  minimize: "log(r) * n + c",
  constraints: ["r + n >= 2"],
});

describe.each(["de", "ga"] as const)("%s", (optimizer) => {
  it.each(TECHNIQUE_IDS)("with %s spends its budget exactly, on valid points, and keeps the best", (id) => {
    const result = run(optimizer, MIXED, id, 2345);
    const points = result.batches.flat();
    expect([points.length, result.evaluations]).toEqual([2345, 2345]);
    MIXED.variables.forEach(({ type, lower, upper }, at) => {
      expect(
        points.every(({ [at]: x }) => x >= lower && x <= upper && (type === "real" || Number.isInteger(x))),
      ).toBe(true);
    });
    const feasible = points
      .map((point) => evaluateAt(MIXED, point))
      .filter(({ violation }) => violation === 0);
    expect(result.best).toEqual({
      objective: Math.min(...feasible.map(({ objective }) => objective)),
      violation: 0,
    });
    expect(evaluateAt(MIXED, result.bestPoint)).toMatchObject(result.best);
    expect(run(optimizer, MIXED, id, 2345)).toEqual(result);
  });
});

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
