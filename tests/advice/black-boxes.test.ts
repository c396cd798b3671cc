import { describe, expect, it } from "vitest";
import type { Model } from "../../src/advice/model.js";
import { isSettled } from "../../src/advice/selector/settled.js";
import type { Recommendation } from "../../src/contract/types.js";
import { Random } from "../../src/numeric/random.js";
import { SessionSearch } from "../../src/runtime/sessions/session-search.js";
import { readSettings, requestLimits } from "../../src/runtime/settings.js";
import { recommend, recommendBlackBox } from "../../src/usecases/recommend/recommend.js";
import { shippedModel } from "../support/database.js";
import { modelFavouring } from "../support/models.js";

const context = { limits: requestLimits(readSettings({})), model: shippedModel() };
const OPTIONS = { optimizer: "scipy-de", techniques: "all", budget: 8000 } as const;
const box = (reach: number, constraints: object) => ({
  ...OPTIONS,
  variables: [{ name: "x", size: 4, lower: -reach, upper: reach }],
  inequalities: 0,
  equalities: 0,
  ...constraints,
});
const total = (x: number[], term: (value: number, at: number) => number) =>
  x.reduce((sum, value, at) => sum + term(value, at), 0);

/** Without repair, no technique meets these equalities within the budget as well as with it. */
const blend = (x: number[]) => ({
  objective: total(x, (value, at) => (value - at) ** 2),
  equalities: [total(x, (value) => value) - 1, x[0] * x[1] - 0.5],
});
const rugged = (seed: number) => (x: number[]) => ({
  objective: total(x, (value, at) => Math.abs(value - 7 * at - seed)),
  inequalities: [
    total(x, (value, at) => (value - 7 * at - seed) ** 2 - 400 * Math.cos(value - 7 * at - seed)) + 1500,
  ],
});

async function ask(request: object, simulate: (x: number[]) => object, model = context.model) {
  let calls = 0;
  const evaluate = async (points: any[]) => points.map((point) => (calls++, simulate(point)));
  return { ...(await recommendBlackBox(request as any, evaluate as any, { ...context, model })), calls };
}

describe("a black box that is quadratic", () => {
  const request = box(5, { equalities: 2 });

  it("is asked for a quarter of a twentieth of its budget, and the trials on its stand-in cost it nothing", async () => {
    const advice = await ask(request, blend);
    expect(advice).toMatchObject({ basis: "predicted", calls: 100, landscape: { evaluations: 100 } });
    expect(advice.trials).toBeUndefined();
    expect(advice.technique).toMatch(/repair/);
    expect(advice.summary).toContain("stand-in");
  });

  it("spends all of a sampleBudget, up to a fifth of the budget, and gets no trials if it wants none", async () => {
    const ways = [300, 1e6].map((sampleBudget) => ask({ ...request, sampleBudget, trialBudget: 0 }, blend));
    const [capped, generous] = await Promise.all(ways);
    expect([capped.calls, generous.calls]).toEqual([300, 1600]);
    expect(capped.summary).not.toContain("stand-in");
  });

  it("gets the same from a table of its points", () => {
    const random = new Random(1);
    const rows = Array.from({ length: 80 }, () => [0, 1, 2, 3].map(() => random.between(-5, 5))).map((x) => {
      const { objective, equalities } = blend(x);
      return [...x, objective, ...equalities].join();
    });
    const advice = recommend({ ...OPTIONS, samples: ["x1,x2,x3,x4,f,h1,h2", ...rows].join("\n") }, context);
    expect(advice).toMatchObject({ basis: "predicted", technique: expect.stringMatching(/repair/) });
    expect(advice.summary).toContain("stand-in");
  });
});

it("a departure after trials on a stand-in names the fit", async () => {
  const model = { ...modelFavouring("NCH"), standInCalibration: context.model.standInCalibration };
  const request = box(5, { equalities: 2, techniques: ["NCH", "AP-repair"] });
  const { technique, rules, summary } = await ask(request, blend, model);
  expect(technique).toBe("AP-repair");
  expect(summary).toContain("than NCH, the best general choice among these techniques");
  expect(rules[0]).toMatchObject({
    tree: "departures",
    conditions: [{ feature: "standInMisfit", operator: "<=" }],
  });
});

describe("the reasons for a prediction", () => {
  const answers = Promise.all(
    [1, 2, 3, 4].map((seed) => ask({ ...box(100, { inequalities: 1 }), seed }, rugged(seed))),
  );
  const departs = ({ summary, technique }: Recommendation) =>
    !summary.includes(`${technique} is the best general choice`);

  it("name features that the problem has, where it leaves the general choice", async () => {
    const departures = (await answers).filter(departs);
    expect(departures.length).toBeGreaterThan(1);
    for (const { rules, landscape, technique, calls } of departures) {
      expect(calls).toBeLessThanOrEqual(400);
      expect(rules[0]).toMatchObject({
        tree: "departures",
        text: expect.stringContaining(`${technique} did at least as well as`),
      });
      expect(rules[0].support).toBeGreaterThan(rules[0].errors);
      for (const { feature, operator, threshold, value } of rules[0].conditions)
        expect([value, value <= threshold]).toEqual([landscape.features![feature], operator === "<="]);
    }
  });

  it("say plainly where it is the general choice", async () => {
    const advice = await ask(box(100, { inequalities: 1 }), rugged(1), modelFavouring("eFR"));
    expect(advice.summary).toContain("eFR is the best general choice for this optimiser and budget");
    expect(advice.rules).toEqual([]);
  });
});

it.each([
  ["its stand-in is exact", { standInMisfit: -10 }, ["FR"], true],
  ["nothing has been doubled yet", { standInMisfit: -3 }, ["FR"], false],
  ["its advice has outlasted a doubling", { variables: 10 }, ["FR", "FR"], true],
  ["its advice has changed", { variables: 10 }, ["FR", "BO"], false],
  ["only the whole would bear all products", { variables: 18 }, ["FR", "FR"], false],
])("whether a survey ends halfway, where %s", (_, features, advised, ends) => {
  expect(isSettled({ features, advised: advised as any, evaluations: 900, planned: 1800 })).toBe(ends);
});

it("a session ends, and loses nothing, if its survey is replayed under a model that stops it sooner", () => {
  const setup = { request: JSON.stringify(box(100, { inequalities: 1 })), plan: null, choice: null };
  const fickle = [modelFavouring("eFR"), modelFavouring("BO")];
  const first = new SessionSearch(setup, context.limits, (): Model => fickle.reverse()[0]);
  const batches = [];
  for (let step = first.step(); step.points; step = first.step()) {
    batches.push(first.check({ points: null, results: JSON.stringify(step.points.map(rugged(1) as any)) }));
    first.tell(batches.at(-1)!);
  }
  const replay = new SessionSearch(setup, context.limits, () => fickle[0]);
  batches.forEach((batch) => replay.tell(batch));
  expect([first, replay].map((search) => search.step().recommendation!.landscape.evaluations)).toEqual([
    400, 200,
  ]);
  expect(replay.told).toBe(batches.length);
});
