import { describe, expect, it } from "vitest";
import type { Recommendation } from "../../src/contract/types.js";
import { DEFAULT_LIMITS } from "../../src/problem/limits.js";
import { judgeAmong, shareOf } from "../../src/scoring/front-frame.js";
import { recommend, recommendBlackBox } from "../../src/usecases/recommend/recommend.js";
import { warningsOf } from "../support/api.js";
import { shippedModel } from "../support/database.js";
import { AWKWARD, DISC } from "../support/problems.js";

const context = { limits: DEFAULT_LIMITS, model: shippedModel() };
const ask = (request: object) => recommend({ budget: 1000, trialBudget: 15_000, ...request }, context);
const ids = ({ ranking }: Recommendation) => ranking.map(({ technique }) => technique);

const SHARES = {
  variables: [{ name: "x", size: 4, lower: 0, upper: 1 }],
  objectives: [
    { name: "gain", maximize: "x[0] + 2 * x[1] + 3 * x[2] + 4 * x[3]" },
    { name: "risk", minimize: "x @ x" },
  ],
  constraints: ["sum(x) == 1"],
};
const CRITERIA = [
  { name: "gain", maximize: true },
  { name: "risk", maximize: false },
];

describe("runs with several objectives", () => {
  it("are judged on the frame of all their fronts", () => {
    const run = (...front: number[][]) => ({ objective: 0, violation: 0, front });
    const runs = [run([0, 10], [4, 0]), run([2, 5]), run([9, 20]), { ...run(), violation: 3 }];
    const judged = runs.map(judgeAmong(runs));
    // On the unit square with the reference at 1.1, the two ends cover 0.21, the middle 0.36, and all three 0.46.
    expect(judged.map(shareOf)).toEqual([expect.closeTo(0.21 / 0.46), expect.closeTo(0.36 / 0.46), 0, 0]);
    expect(judged.map(({ violation }) => violation)).toEqual([0, 0, 0, 3]);
  });
});

describe("advice on several objectives", () => {
  it("races the techniques that take them, and reports shares of the hypervolume", () => {
    const answer = ask({ problem: SHARES });
    expect(answer).toMatchObject({ criteria: CRITERIA, optimizer: "nsga2", basis: "measured" });
    expect(answer.technique).toMatch(/repair/);
    expect(answer.summary).toMatch(/% of the hypervolume/);
    expect(ids(answer)).toHaveLength(12);
    expect(ids(answer)).not.toContain("LA");
    const { results, runs, evaluations } = answer.trials!;
    expect(evaluations).toBe(1000 * runs);
    expect(results[0].best.hypervolume).toBeGreaterThan(0.8);
    for (const { median, best } of results) {
      expect(best.objective).toBeNull();
      expect(median.hypervolume).toBeLessThanOrEqual(best.hypervolume!);
    }
  });

  it("predicts from problems with several objectives, and only for those", () => {
    const optimizersNear = ({ neighbours }: Recommendation) =>
      neighbours.map(({ id }) => context.model.instances.find((instance) => instance.id === id)!.optimizer);
    const answer = ask({ problem: SHARES, trialBudget: 0 });
    expect(answer.technique).toMatch(/repair/);
    expect(warningsOf(answer)["untrained-optimizer"]).toBeUndefined();
    expect(optimizersNear(answer)).toEqual(Array(5).fill("nsga2"));
    expect(optimizersNear(ask({ problem: DISC, optimizer: "nsga2", trialBudget: 0 }))).not.toContain("nsga2");
  });

  it("falls back on pymoo-ga, and says so, with a model that knows one objective only", () => {
    const variants = context.model.variants.filter(({ optimizer }) => optimizer !== "nsga2");
    const model = { ...context.model, variants };
    const answer = recommend({ problem: SHARES, trialBudget: 0 } as object, { ...context, model });
    expect(warningsOf(answer)["untrained-optimizer"]).toMatch(/under nsga2.*for pymoo-ga/);
  });

  it("measures a technique from outside the request on the same frame", () => {
    const { upgrade, trials } = ask({ problem: SHARES, techniques: "FR,eFR", trialBudget: 30_000 });
    expect(upgrade?.technique).toMatch(/repair/);
    const [own, guest] = [trials!.results[0], trials!.results.at(-1)!];
    expect(guest.median.hypervolume).toBeGreaterThan(own.best.hypervolume!);
  });

  it("is the same for a black box as for its formulas", async () => {
    const problem = { objectives: [{ minimize: "a" }, { maximize: "b" }] };
    const variables = ["a", "b"].map((name) => ({ name, lower: -2, upper: 2 }));
    const box = await recommendBlackBox(
      {
        variables,
        objectives: [{}, { maximize: true }],
        inequalities: 1,
        equalities: 0,
        budget: 1000,
        sampleBudget: 200,
      },
      async (points) =>
        (points as number[][]).map(([a, b]) => ({ objectives: [a, b], inequalities: [a * a + b * b - 1] })),
      context,
    );
    const { ranking, landscape, criteria } = ask({
      problem: { ...problem, variables, constraints: ["a * a + b * b - 1 <= 0"] },
      trialBudget: 0,
    });
    expect(box).toMatchObject({ ranking, landscape: { features: landscape.features } });
    expect(box.criteria?.map(({ maximize }) => maximize)).toEqual(criteria?.map(({ maximize }) => maximize));
  });

  it.each(Object.entries(AWKWARD))("is given for a problem with %s", (_, problem) => {
    const answer = ask({
      problem: { ...problem, minimize: [problem.minimize, `-(${problem.minimize})`] },
      budget: 300,
      trialBudget: 1500,
    });
    expect(answer.ranking.every(({ score }) => score >= 0 && score <= 1)).toBe(true);
    expect(JSON.stringify([answer.summary, answer.rules, answer.confidence])).not.toMatch(
      /NaN|undefined|null/,
    );
  });

  it("names an objective that is constant, and only that", () => {
    const objectives = [{ name: "fee", minimize: "3" }, ...SHARES.objectives];
    const warning = warningsOf(ask({ problem: { ...SHARES, objectives }, trialBudget: 0 }))[
      "constant-objective"
    ];
    expect(warning).toMatch(/^The objective "fee" is constant/);
  });

  it("is pymoo-ga's where nsga2 has one objective", () => {
    const [own, other] = ["nsga2", "pymoo-ga"].map((optimizer) =>
      ask({ problem: DISC, optimizer, trialBudget: 0 }),
    );
    expect(own).toMatchObject({
      ranking: other.ranking,
      rules: other.rules,
      warnings: other.warnings.map(({ code }) => ({ code })),
    });
    expect(own.criteria).toBeUndefined();
  });
});
