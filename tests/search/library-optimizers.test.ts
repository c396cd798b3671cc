import { describe, expect, it } from "vitest";
import { Random } from "../../src/numeric/random.js";
import { runSearch } from "../../src/problem/search.js";
import { evolve } from "../../src/search/evolve.js";
import { type OptimizerId, OPTIMIZERS } from "../../src/search/optimizers/index.js";
import { TECHNIQUE_BY_ID, type TechniqueId } from "../../src/search/techniques/index.js";
import { problemOf } from "../support/problems.js";

/** The points of each batch of a run. */
function batchesOf(optimizer: OptimizerId, technique: TechniqueId, variable: object, budget: number) {
  const problem = problemOf({ variables: [{ name: "x", ...variable }], minimize: "sum(x)" });
  const size = problem.variables.length;
  const batches: number[][][] = [];
  const plan = { optimizer: OPTIMIZERS[optimizer], technique: TECHNIQUE_BY_ID[technique], budget };
  runSearch(evolve(problem, { ...plan, random: new Random(1) }), {
    ...problem,
    evaluate(points, count, values) {
      batches.push(
        Array.from({ length: count }, (_, at) => [...points.subarray(at * size, (at + 1) * size)]),
      );
      problem.evaluate(points, count, values);
    },
  });
  return batches;
}

describe("scipy-de", () => {
  const sizes = (technique: TechniqueId) =>
    batchesOf("scipy-de", technique, { size: 2, lower: 0, upper: 1 }, 70).map(({ length }) => length);

  it("updates its population five times in a generation", () => {
    expect(sizes("FR")).toEqual([30, 6, 6, 6, 6, 6, 6, 4]);
  });

  it("goes by whole generations once a technique pools them", () => {
    expect(sizes("BO")).toEqual([30, 6, 24, 10]);
  });

  it("gives an integer's end values half the room of the others, as SciPy does", () => {
    const [first] = batchesOf("scipy-de", "FR", { size: 4, type: "integer", lower: 0, upper: 2 }, 60);
    expect([0, 1, 2].map((value) => first.filter(([x]) => x === value).length)).toEqual([15, 30, 15]);
  });
});

describe("pymoo-ga", () => {
  it("evaluates no point twice, as pymoo eliminates duplicates", () => {
    const points = batchesOf("pymoo-ga", "FR", { size: 2, lower: 0, upper: 1 }, 1000).flat();
    expect(new Set(points.map(String)).size).toBe(1000);
  });
});
