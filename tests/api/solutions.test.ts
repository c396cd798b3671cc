import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { solve } from "../../src/index.js";
import { Random } from "../../src/numeric/random.js";
import { type Api, startApi, warningsOf, withApi } from "../support/api.js";
import { EPIGRAPH_NL } from "../support/nl.js";
import { times } from "../support/planted.js";
import { DISC, KNAPSACK } from "../support/problems.js";

let api: Api;
beforeAll(async () => void (api = await startApi()));
afterAll(() => api.close());

const ENDLESS = { problem: DISC, budget: 5e9 };

const isDone = (job: any) => job.status === "done";

async function follow(path: string, until = isDone, server = api) {
  let job: any;
  await expect.poll(async () => until((job = (await server.get(path)).body))).toBe(true);
  return job;
}

describe("a solution", () => {
  it.each([
    ["search", { problem: DISC, budget: 5000, seed: 3 }],
    ["highs", { problem: KNAPSACK }],
  ])("by %s is the library's", async (solver, request) => {
    const { headers, body } = await api.post("/v1/solutions", request).expect(202);
    expect(body).toMatchObject({ status: "queued", progress: 0 });
    const { result, progress } = await follow(headers.location);
    expect([result, progress, result.method.solver]).toEqual([await solve(request), 1, solver]);
    expect((await api.delete(headers.location)).body).toMatchObject({ status: "done", result });
  });

  it("takes a file as the body, and restores the variable that presolve removed", async () => {
    const { headers } = await api
      .post("/v1/solutions?budget=4000&technique=FR", EPIGRAPH_NL, "application/x-ampl-nl")
      .expect(202);
    const { result } = await follow(headers.location);
    expect(result).toMatchObject({
      feasible: true,
      objective: expect.closeTo(0.75, 2),
      method: { technique: "FR" },
    });
    expect([Object.values(result.solution).flat().length, result.constraints.length]).toEqual([3, 2]);
  });

  it("does not hold up a short one, and keeps its best point when cancelled", async () => {
    const { location } = (await api.post("/v1/solutions", ENDLESS)).headers;
    const running = await follow(location, (job) => job.result?.feasible === true);
    await follow((await api.post("/v1/solutions", { problem: DISC, budget: 100 })).headers.location);
    const { body } = await api.delete(location).expect(200);
    expect(body).toMatchObject({ status: "cancelled", result: { feasible: true, complete: false } });
    expect(body.result.evaluations).toBeGreaterThan(running.result.evaluations);
    expect((await api.get(location)).body).toEqual(body);
  });

  it("goes to the search if HiGHS has to be ended", () =>
    withApi({ highsSilenceSeconds: 0 }, async (impatient) => {
      // Splitting markets evenly keeps HiGHS busy for seconds.
      const random = new Random(1);
      const markets = times(5, () => times(40, () => Math.floor(100 * random.next())));
      const problem = {
        parameters: { markets },
        variables: [{ name: "take", size: 40, type: "binary" }],
        minimize: "sum(take)",
        constraints: markets.map((_, at) => `sum(markets[${at}] * take) == floor(sum(markets[${at}]) / 2)`),
      };
      const { location } = (await impatient.post("/v1/solutions", { problem, budget: 100 }).expect(202))
        .headers;
      const { result } = await follow(location, isDone, impatient);
      expect(result).toMatchObject({ complete: true, method: { solver: "search" } });
      expect(warningsOf(result)["exact-solver-failed"]).toContain("stopped responding");
    }));

  it("is refused at once if it cannot be done", async () => {
    await api.post("/v1/solutions", { ...ENDLESS, budget: 1e15 }).expect(413);
    const free = { problem: { variables: [{ name: "x" }], minimize: "x**2" } };
    expect((await api.post("/v1/solutions", free).expect(400)).body.detail).toContain("defaultBounds");
    await api.get("/v1/solutions/unknown").expect(404);
  });

  it("may be cancelled while it waits for a thread, and counts against a limit", () =>
    withApi({ maxSolutions: 2, solutionWorkers: 1 }, async (small) => {
      await small.post("/v1/solutions", ENDLESS).expect(202);
      const { location } = (await small.post("/v1/solutions", ENDLESS).expect(202)).headers;
      await small.post("/v1/solutions", ENDLESS).expect(429);
      expect((await small.delete(location)).body).toMatchObject({ status: "cancelled", progress: 0 });
      await small.post("/v1/solutions", ENDLESS).expect(202);
    }));
});
