import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { compare } from "../../src/index.js";
import { TECHNIQUE_SETS } from "../../src/search/techniques/index.js";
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

  it.each([0, -1, 1.5])("refuses %d workers in the library, by the option's name", (workers) =>
    expect(compare({ problem: DISC, budget: 100 }, { workers })).rejects.toThrow(
      "workers: must be a whole number of at least 1",
    ),
  );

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

  it("gives solutions that are feasible as the problem was written, however a substituted variable rounds", async () => {
    const problem = {
      variables: [...DISC.variables, { name: "t" }],
      minimize: "t",
      constraints: ["7 * t - 0.1 * x[1] >= exp(x[0]) + 0.7", "x[0] + x[1] >= 1"],
    };
    const { results } = await finish({ problem, budget: 200, runs: 1, techniques: "all" });
    const points = results.map(({ solution }: any) => [...solution.x, solution.t]);
    const { body } = await api.post("/v1/evaluate", { problem, points }).expect(200);
    expect(body.results.map(({ violation }: any) => violation)).toEqual(points.map(() => 0));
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
    [{ problem: DISC, budget: 1e10, runs: 1, techniques: "FR,SR" }, 413, "fewer techniques"],
    [{ problem: DISC, budget: 1e10, runs: 1, optimizer: "pymoo-ga" }, 413, "fewer techniques"],
    [{ problem: DISC, techniques: ["FR", "nefr"] }, 400, 'did you mean "neFR"'],
    [{ problem: DISC, techniques: ["constructor"] }, 400, "choose from paper, all, NCH"],
    [{ problem: DISC, techniques: "FR,FR" }, 400, "at least two"],
    [{ problem: DISC, techniques: [] }, 400, "is empty"],
    [{ variables: DISC.variables, inequalities: 1 }, 400, "describes a black box"],
  ])("is refused at once for %j", async (request, status, detail) => {
    expect((await api.post("/v1/comparisons", request).expect(status)).body.detail).toContain(detail);
  });
});

describe("the option techniques", () => {
  const ids = (list: any[]) => list.map(({ id, technique }) => id ?? technique);

  it("lists the six unless asked for more", async () => {
    const listed = async (query: string) => ids((await api.get(`/v1/techniques${query}`)).body.techniques);
    expect(await listed("")).toEqual(["NCH", "DP", "WP", "FR", "eFR", "BO"]);
    expect(await listed("?techniques=all,SR")).toEqual([...TECHNIQUE_SETS.all, "SR"]);
    expect(await listed("?techniques=AP&techniques=FR")).toEqual(["AP", "FR"]);
    await api.get("/v1/techniques?techniques=papr").expect(400);
  });

  it("leaves a technique's runs the same in any company", async () => {
    const request = { problem: DISC, budget: 600, runs: 2, optimizer: "lshade" };
    const [all, two] = [
      await finish({ ...request, techniques: "all" }),
      await finish({ ...request, techniques: ["AP", "FR"] }),
    ];
    expect(ids(all.results).sort()).toEqual(TECHNIQUE_SETS.all.toSorted());
    expect(Object.keys(all.versions.techniques)).toEqual(TECHNIQUE_SETS.all);
    for (const { technique, convergence } of two.results)
      expect(all.results).toContainEqual(expect.objectContaining({ technique, convergence }));
  });

  it("holds the measurement against the advice among those very techniques", async () => {
    const { advice } = await finish({ problem: DISC, budget: 300, runs: 1, techniques: "AP,SR" });
    expect(ids(advice.ranking).sort()).toEqual(["AP", "SR"]);
    expect([1, 2]).toContain(advice.rank);
  });
});

describe("a comparison's summary", () => {
  it("says first that no run is feasible, and which constraints fail by how much", async () => {
    const constraints = [{ name: "far", expression: "sin(x[0]) >= 3" }, "x[1] <= 5"];
    const { summary, results } = await finish({ problem: { ...DISC, constraints }, budget: 2000, runs: 2 });
    expect(summary).toMatch(/^No run found a feasible point\. .* fails 1 constraint: "far" by 2\./);
    expect(results[0].bestEver).toMatchObject({ feasibleRuns: 0, medianObjective: null });
  });

  it("says when the choice hardly matters, and leads with the values that the score judges", async () => {
    const { summary, results } = await finish({ problem: KNAPSACK, budget: 2000, runs: 3 });
    expect(summary).toMatch(/^The choice hardly matters: all/);
    for (const { bestEver } of results)
      expect(bestEver).toEqual({ runs: 3, feasibleRuns: 3, medianObjective: 38, medianViolation: 0 });
  });

  it("tells techniques apart on an objective in small units", async () => {
    const request = { budget: 3000, techniques: "NCH,FR" };
    const { summary } = await finish({ ...request, problem: { ...DISC, minimize: "1e-9 * sum(x)" } });
    expect(summary).toMatch(
      /^FR scored highest\. It was feasible in 10 of 10 runs.* over NCH is significant\.$/,
    );
  });
});
