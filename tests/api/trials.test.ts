import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { TECHNIQUE_SETS } from "../../src/search/techniques/index.js";
import { type Api, startApi, warningsOf } from "../support/api.js";
import { DISC } from "../support/problems.js";

let api: Api;
beforeAll(async () => void (api = await startApi()));
afterAll(() => api.close());

const recommend = async (request: object) => (await api.post("/v1/recommend", request).expect(200)).body;
const ranked = ({ ranking }: any) => ranking.map(({ technique }: any) => technique).sort();
const SHARES = { problem: readFileSync("tests/cases/search/shares-small-budget.yaml", "utf8"), budget: 1000 };

describe("advice on formulas", () => {
  it("is measured, the same each time, and says what each technique reached", async () => {
    const answer = await recommend({ ...SHARES, techniques: "all" });
    expect(answer).toMatchObject({ basis: "measured", technique: expect.stringContaining("repair") });
    expect(ranked(answer)).toEqual(TECHNIQUE_SETS.all.toSorted());
    const { runs, evaluations, results } = answer.trials;
    expect(results[0]).toMatchObject({
      technique: answer.technique,
      feasibleRuns: results[0].runs,
      median: { violation: 0 },
    });
    expect(results.reduce((total: number, result: any) => total + result.runs, 0)).toBe(runs);
    expect(evaluations).toBe(1000 * runs + 100);
    expect(answer.feasibleChance).toBeGreaterThan(0.8);
    expect(answer.upgrade).toBeUndefined();
    expect(await recommend({ ...SHARES, techniques: "all" })).toEqual(answer);
  });

  it("gives objectives in the user's direction", async () => {
    const { minimize, ...rest } = DISC;
    const { trials } = await recommend({
      problem: { ...rest, maximize: minimize },
      budget: 3000,
      optimizer: "lshade",
    });
    expect(trials.results[0].best.objective).toBeCloseTo(Math.SQRT2, 3);
  });

  it("keeps to the paper's six unless asked, and names a better technique outside them", async () => {
    const answer = await recommend(SHARES);
    expect(ranked(answer)).toEqual(TECHNIQUE_SETS.paper.toSorted());
    expect(answer.feasibleChance).toBeLessThan(0.5);
    expect(answer.upgrade).toEqual({
      technique: expect.stringContaining("repair"),
      summary: expect.stringContaining("in our trials"),
    });
    expect((await recommend({ ...SHARES, trialBudget: 0 })).upgrade.technique).toContain("repair");
  });

  it("advises plain feasibility rules, and no upgrade, where they do as well as any", async () => {
    const problem = {
      variables: [{ name: "x", size: 2, lower: -1, upper: 1 }],
      minimize: "x @ x",
      constraints: ["x[0] <= 0.9"],
    };
    expect((await recommend({ problem, budget: 8000, techniques: "all" })).technique).toBe("FR");
    expect((await recommend({ problem, budget: 8000 })).upgrade).toBeUndefined();
  });

  it.each([{ trialBudget: 5000 }, { sampleBudget: 5000 }, { trialBudget: 1e6, sampleBudget: 5000 }])(
    "spends no more than %j",
    async (caps) => {
      const { trials, landscape } = await recommend({ ...SHARES, ...caps });
      expect(trials.runs).toBeGreaterThanOrEqual(3);
      expect(trials.evaluations + (caps.sampleBudget ? landscape.evaluations : 0)).toBeLessThanOrEqual(5000);
    },
  );

  it.each([
    { trialBudget: 0 },
    { trialBudget: 1999 },
    { sampleBudget: 2000 },
    { budget: 1e9 },
    { selector: "paper" },
  ])("is predicted with %j", async (options) => {
    const answer = await recommend({ ...SHARES, ...options });
    expect([answer.basis, answer.trials]).toEqual(["predicted", undefined]);
  });

  it("tries a technique that the model was not trained on, and otherwise says that it cannot judge it", async () => {
    const measured = await recommend({ ...SHARES, techniques: ["FR", "APM"] });
    expect(measured.trials.results.map(({ technique }: any) => technique)).toContain("APM");
    for (const techniques of ["FR,APM", "SR,APM"]) {
      const predicted = await recommend({ ...SHARES, techniques, trialBudget: 0 });
      expect(ranked(predicted)).toEqual(techniques.split(",").sort());
      expect(warningsOf(predicted)["untrained-techniques"]).toContain("APM");
    }
  });
});

it("advice from metrics is predicted, for any optimiser and set of techniques", async () => {
  const answer = await recommend({ metrics: { fsr: 0 }, optimizer: "pymoo-ga", techniques: "all" });
  expect(answer).toMatchObject({ basis: "predicted", optimizer: "pymoo-ga" });
  expect(Object.keys(warningsOf(answer)).filter((code) => code.startsWith("untrained"))).toEqual([]);
});

it("the selector paper keeps its six", async () => {
  expect(ranked(await recommend({ ...SHARES, selector: "paper", techniques: "all" }))).toEqual(
    TECHNIQUE_SETS.paper.toSorted(),
  );
  const { body } = await api
    .post("/v1/recommend", { ...SHARES, selector: "paper", techniques: "AP" })
    .expect(400);
  expect(body.detail).toContain("the selector paper knows only");
});
