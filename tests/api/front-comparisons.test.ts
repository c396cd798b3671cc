import { describe, expect, it, vi } from "vitest";
import { compare } from "../../src/index.js";
import { ComparisonStore } from "../../src/store/comparisons.js";
import { type Api, withApi } from "../support/api.js";
import { feasibly } from "../support/command.js";
import { lightDatabase, query } from "../support/database.js";

const variables = [{ name: "x", size: 2, lower: 0, upper: 1 }];
/** Its front is the diagonal. Without the constraint, one corner is best in both. */
const DIAGONAL = {
  variables,
  objectives: [
    { name: "cost", minimize: "x[0]" },
    { name: "gain", maximize: "x[1]" },
  ],
  constraints: ["x[1] - x[0] <= 0"],
};
const OPTIONS = { techniques: "NCH,FR", budget: 2000, runs: 5 };

async function finished(api: Api, path: string) {
  await expect.poll(async () => (await api.get(path)).body.status).toBe("done");
  return (await api.get(path)).body;
}

describe("a comparison with several objectives", () => {
  it("scores by hypervolume, polls cheaply, and resumes to the same answer", async () => {
    const database = await lightDatabase();
    let [path, done]: any[] = [];
    await withApi(
      {},
      async (api) => {
        path = (await api.post("/v1/comparisons", { problem: DIAGONAL, ...OPTIONS }).expect(202)).headers
          .location;
        done = await finished(api, path);
        const reading = vi.spyOn(ComparisonStore.prototype, "readRuns");
        expect((await api.get(path)).body).toEqual(done);
        expect(reading).not.toHaveBeenCalled();
        reading.mockRestore();
      },
      database,
    );
    const [winner, loser] = done.results;
    expect(done.criteria).toEqual([
      { name: "cost", maximize: false },
      { name: "gain", maximize: true },
    ]);
    expect(winner).toMatchObject({
      technique: "FR",
      score: 1,
      bestEver: { medianObjective: null, medianHypervolume: expect.closeTo(0.99, 1) },
      best: { objective: null, objectives: winner.solution.x },
      final: { rank: 1, meanObjective: null },
    });
    expect(winner.solution.x).toEqual([expect.closeTo(0.5, 1), expect.closeTo(0.5, 1)]);
    // By hand: the staircase under a front up to 1.1. The whole diagonal has 0.71, and the pool a little less.
    const area = (front: number[][]) =>
      front.reduce((sum, [cost, gain], at) => sum + ((front[at + 1]?.[0] ?? 1.1) - cost) * (gain + 0.1), 0);
    const [won, lost] = [winner, loser].map(
      ({ bestEver, medianFront }) => area(medianFront) / bestEver.medianHypervolume,
    );
    expect([won, lost]).toEqual([expect.closeTo(0.7, 1), expect.closeTo(won, 2)]);
    expect(done.differences).toMatchObject([{ better: "FR", significant: true }]);
    expect(done.summary).toMatch(/^FR scored highest.*median front has 9[\d.]+% of the hypervolume/);

    await query(database, `UPDATE "Comparison" SET "status" = 'running'`);
    await query(database, `DELETE FROM "ComparisonRun" WHERE "number" > 1`);
    await withApi(
      {},
      async (api) => expect((await finished(api, path)).results).toEqual(done.results),
      database,
    );
  });

  it("can be cancelled", () =>
    withApi({}, async (api) => {
      const { headers } = await api.post("/v1/comparisons", {
        problem: DIAGONAL,
        ...OPTIONS,
        runs: 200,
        budget: 5000,
      });
      await expect.poll(async () => (await api.get(headers.location)).body.results.length).toBe(2);
      const { body } = await api.delete(headers.location);
      expect(body.status).toBe("cancelled");
      expect(body.summary).toMatch(/This is from \d+ of the 200 runs/);
      expect(body.results[0].medianFront).not.toEqual([]);
    }));

  it("gives on a callback what the formulas give, at no more than the cost that it announces", async () => {
    let left = 0;
    const evaluate = ([a, b]: number[]) => (left--, { objectives: [a, b], inequalities: [b - a] });
    const objectives = [{ name: "cost" }, { name: "gain", maximize: true }];
    const options = { ...OPTIONS, budget: 400, runs: 2 };
    const boxed = await compare(
      { variables, objectives, evaluate, ...options },
      { onCost: ({ evaluations }) => (left = evaluations) },
    );
    expect(left).toBeGreaterThanOrEqual(0);
    expect(boxed.results).toEqual((await compare({ problem: DIAGONAL, ...options }, { workers: 1 })).results);
  });

  it("ranks infeasible runs by violation", async () => {
    const evaluate = ([a, b]: number[]) => ({ objectives: [a, b], inequalities: [3 - a - b] });
    const { results, summary } = await compare({ variables, objectives: 2, evaluate, ...OPTIONS, runs: 1 });
    expect(results[0]).toMatchObject({
      technique: "FR",
      medianFront: [],
      best: { feasible: false, hypervolume: 0, violation: expect.closeTo(1, 1) },
    });
    expect(summary).toContain("No run found a feasible point.");
  });

  it("is printed by the command", async () => {
    const { stdout } = await feasibly([
      "compare",
      "examples/beam.yaml",
      "--techniques=FR,DP",
      "--budget=500",
      "--runs=1",
    ]);
    expect(stdout).toContain("(minimising mass and minimising deflection)");
    expect(stdout).toMatch(/1 of 1 +[\d.]+% +[\d.]+%/);
    expect(stdout).toMatch(/A balanced point of the best front, from \w+, has mass [\d.]+ and deflection/);
  });
});
