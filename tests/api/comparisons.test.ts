import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { compare } from "../../src/index.js";
import { type Api, startApi } from "../support/api.js";
import { EPIGRAPH_NL } from "../support/nl.js";
import { DISC, KNAPSACK } from "../support/problems.js";

let api: Api;
beforeAll(async () => void (api = await startApi({ maxComparisons: 2 })));
afterAll(() => api.close());

const ENDLESS = { problem: DISC, budget: 1e9, runs: 2 };

async function finish(request: object) {
  const { headers } = await api.post("/v1/comparisons", request).expect(202);
  await expect.poll(async () => (await api.get(headers.location)).body.status).toBe("done");
  return (await api.get(headers.location)).body;
}

describe("a comparison", () => {
  it("measures all six, says what is significant and how the advice fared, and is the same on any number of workers", async () => {
    const request = { problem: DISC, budget: 20_000 };
    const done = await finish(request);
    const result = (id: string) => done.results.find(({ technique }: any) => technique === id);
    expect(done).toMatchObject({ progress: 1, runs: 10 });
    expect(result("FR")).toMatchObject({
      rank: 1,
      final: { successRate: 1, meanObjective: expect.closeTo(-Math.SQRT2, 3) },
    });
    expect(result("NCH").final).toMatchObject({ successRate: 0, meanObjective: null });
    expect(result("FR").convergence.at(-1)).toMatchObject({ evaluations: 20_000, feasibleShare: 1 });
    expect(done.differences).toContainEqual(
      expect.objectContaining({ better: "FR", worse: "NCH", significant: true }),
    );
    expect(done.advice.regret).toBeCloseTo(done.results[0].score - result(done.advice.technique).score, 9);
    expect(done).toMatchObject(await compare(request, { workers: 3 }));
  });

  it("reports a maximised objective as it is, and the solution by name", async () => {
    const [best] = (await finish({ problem: KNAPSACK, budget: 2000, runs: 2 })).results;
    expect(best).toMatchObject({
      best: { objective: 38, feasible: true },
      solution: { take: [0, 1, 0, 1, 1, 0] },
    });
  });

  it("restores a substituted variable in the solution", async () => {
    const [best] = (await finish({ nl: Buffer.from(EPIGRAPH_NL).toString("base64"), runs: 2 })).results;
    expect(best.solution.x).toEqual([0.5, 0.5, 0.75].map((value) => expect.closeTo(value, 2)));
  });

  it("steers clear of undefined regions, and survives a problem that has nothing else", async () => {
    const problem = {
      ...DISC,
      minimize: "log(x[0]) + x[1]**2",
      constraints: ["sqrt(x[1]) >= 0.5", "x[0] >= 0.1"],
    };
    expect((await finish({ problem, runs: 2 })).results[0].solution.x).toEqual([
      expect.closeTo(0.1, 4),
      expect.closeTo(0.25, 4),
    ]);
    const nowhere = await finish({ problem: { ...DISC, minimize: "log(x[0] - 5)" }, runs: 1, budget: 150 });
    expect(nowhere.results[0]).toMatchObject({ score: 0.5, solution: null, final: { meanViolation: null } });
  });

  it("holds up neither advice nor, once cancelled, the next comparison", async () => {
    const ids = [
      (await api.post("/v1/comparisons", ENDLESS)).body.id,
      (await api.post("/v1/comparisons", ENDLESS)).body.id,
    ];
    await api.post("/v1/recommend", { problem: DISC }).expect(200);
    await api.post("/v1/comparisons", ENDLESS).expect(429).expect("Retry-After", /\d/);
    for (const id of ids)
      expect((await api.delete(`/v1/comparisons/${id}`).expect(200)).body.status).toBe("cancelled");
    const { id } = await finish({ problem: DISC, runs: 1, budget: 100 });
    expect((await api.delete(`/v1/comparisons/${id}`)).body.status).toBe("done");
  });

  it.each([
    [{ problem: { ...DISC, minimize: "y" } }, 400, "minimize"],
    [{ problem: DISC, budget: 99 }, 400, "one population"],
    [{ problem: DISC, budget: 1e13 }, 413, "lower runs or budget"],
  ])("is refused at once for %j", async (request, status, detail) => {
    expect((await api.post("/v1/comparisons", request).expect(status)).body.detail).toContain(detail);
  });
});
