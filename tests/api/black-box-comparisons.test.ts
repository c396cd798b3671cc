import { describe, expect, it } from "vitest";
import { compare } from "../../src/index.js";

const variables = [{ name: "x", size: 2, lower: 0, upper: 4 }];
const simulate = ([a, b]: number[]) => ({ objective: a + b, inequalities: [1 - a * b] });

describe("a comparison on a callback", () => {
  it.each(["de", "lshade"] as const)("gives the runs that the formulas give under %s", async (optimizer) => {
    const options = { optimizer, techniques: "all", budget: 400, runs: 2, seed: 5 };
    const problem = { variables, minimize: "x[0] + x[1]", constraints: ["1 - x[0] * x[1] <= 0"] };
    expect((await compare({ variables, evaluate: simulate, ...options })).results).toEqual(
      (await compare({ problem, ...options }, { workers: 1 })).results,
    );
  });

  it("says its cost before the first evaluation, and spends just that when every run fails", async () => {
    let [spent, announced] = [0, 0];
    const evaluate = () => (expect(announced).toBeGreaterThan(spent++), { objective: 0, equalities: [3] });
    const { summary } = await compare(
      { variables, evaluate, techniques: ["FR", "AP"], budget: 200, runs: 2 },
      { onCost: ({ evaluations }) => (announced = evaluations) },
    );
    expect(spent).toBe(announced);
    expect(summary).toContain('"equalities[0]" by 3');
  });

  it("reaches the optimum on its smaller default budget", async () => {
    const { budget, results } = await compare({
      variables,
      evaluate: simulate,
      techniques: "FR,WP",
      runs: 3,
    });
    expect(budget).toBe(2000);
    expect(results[0].best.objective).toBeCloseTo(2, 1);
  });

  it("can be stopped, though the callback never waits", async () => {
    const request = { variables, evaluate: simulate, budget: 1e8 };
    await expect(compare(request, { signal: AbortSignal.timeout(50) })).rejects.toThrow(/timeout/);
  });

  it("asks for the callback if it is missing", async () => {
    await expect(compare({ variables, inequalities: 1 } as any)).rejects.toThrow("describes a black box");
  });
});
