import { describe, expect, it } from "vitest";
import { advise } from "../../src/advice/advise.js";
import { chooseByPaper, fitPaperTrees } from "../../src/advice/paper-selector.js";
import { describeConditions } from "../../src/advice/rule-text.js";
import { DEFAULT_LIMITS } from "../../src/problem/limits.js";
import { runSearch } from "../../src/problem/search.js";
import { readFormulas } from "../../src/usecases/input/subject.js";
import { profilingSurvey } from "../../src/usecases/recommend/profiling-survey.js";
import { readShippedMeasurements } from "../../src/store/shipped.js";
import { PAPER_TECHNIQUE_IDS, perTechnique } from "../../src/search/techniques/index.js";
import { buildExamples } from "../../training/fitting/examples.js";
import { labelExample, strongestFirst } from "../../training/fitting/fit-score-trees.js";
import { warningsOf } from "../support/api.js";
import { shippedModel } from "../support/database.js";
import { DISC } from "../support/problems.js";

describe("a condition in words", () => {
  it.each([
    [[[">", 0.1]], "Medium-High to High (above 0.1; here 0.3)"],
    [
      [
        ["<=", 0.5],
        ["<=", 0.4],
        [">", 0],
      ],
      "Medium-High (above 0 and at most 0.4; here 0.3)",
    ],
    [[["<=", 0.9]], "not very High (at most 0.9; here 0.3)"],
  ])("puts %j in the paper's terms", (path, words) => {
    const conditions = path.map(([operator, threshold]) => ({
      feature: "fvc",
      operator,
      threshold,
      value: 0.3,
    }));
    expect(describeConditions(conditions as any, { fvc: [-0.5, 0, 0.5] })).toEqual([
      `the correlation of objective and violation is ${words}`,
    ]);
  });
});

describe("the selector paper", () => {
  const metrics = (fvc: number | null) => ({ fsr: 0, rfbx: 0, fvc, iz4: 0, iz25: 0 });
  const examples = Array.from({ length: 40 }, (_, at) => {
    const winner = at >= 20 && at !== 30 ? "NCH" : "BO";
    return {
      metrics: metrics(at / 40),
      verdicts: perTechnique(PAPER_TECHNIQUE_IDS, (id) => ({
        success: id === winner,
        rank: id === winner ? 1 : 2,
      })),
    };
  });
  const trees = fitPaperTrees([...examples, { ...examples[0], metrics: metrics(null) }]);

  it("cites the path taken, and counts only whole instances that meet it", () => {
    expect(chooseByPaper(trees, metrics(0.8)).rules).toMatchObject([
      {
        conditions: [
          { feature: "fsr", operator: "<=", threshold: 0, value: 0 },
          { feature: "fvc", operator: ">", threshold: 0.475, value: 0.8 },
        ],
        support: 19,
        errors: 1,
        text: expect.stringMatching(
          /^NCH succeeded on 19 of 20 training instances where no sampled point is feasible and /,
        ),
      },
    ]);
  });

  it("stops where a metric is missing, and invents no condition", () => {
    expect(chooseByPaper(trees, metrics(null)).rules).toMatchObject([
      { conditions: [{ feature: "fsr" }], support: 22, errors: 19 },
    ]);
  });
});

describe("the default selector", () => {
  const model = shippedModel();
  const subject = readFormulas({ problem: DISC }, DEFAULT_LIMITS);
  const profile = runSearch(profilingSurvey(subject, { budget: 4000 }), subject.problem);

  it("cites counts that a recount of the shipped measurements confirms", () => {
    const examples = buildExamples(readShippedMeasurements(), [2000]).filter(
      ({ instance }) => instance.optimizer === "de",
    );
    const strongest = strongestFirst(examples);
    const { rules } = advise(profile, model);
    expect(rules.length).toBeGreaterThan(0);
    for (const { tree, conditions, outcome, support, errors } of rules) {
      const { about } = model.variants.flatMap(({ trees }) => trees).find(({ id }) => id === tree)!;
      const labels = examples
        .filter(({ surveys }) =>
          conditions.every(({ feature, operator, threshold }) => {
            const value = surveys.full.features[feature] ?? NaN;
            return operator === "<=" ? value <= threshold : value > threshold;
          }),
        )
        .flatMap((item) => labelExample(item, about, strongest) ?? []);
      expect([support, errors]).toEqual([
        labels.filter((label) => label === outcome).length,
        labels.filter((label) => label !== outcome).length,
      ]);
    }
  });

  it("says so when no rule supports it", () => {
    const answer = advise(profile, {
      ...model,
      variants: model.variants.map((variant) => ({ ...variant, trees: [] })),
    });
    expect([answer.rules, Object.keys(warningsOf(answer))]).toEqual([
      [],
      expect.arrayContaining(["no-supporting-rule"]),
    ]);
  });

  it("warns of a landscape or a budget unlike those it was trained on", () => {
    const features = Object.fromEntries(Object.keys(profile.landscape.features!).map((name) => [name, 30]));
    const strange = { ...profile, effort: 1e7, landscape: { ...profile.landscape, features } };
    expect(Object.keys(warningsOf(advise(strange, model)))).toEqual(
      expect.arrayContaining(["unfamiliar-problem", "unfamiliar-budget"]),
    );
    expect(warningsOf(advise(profile, model))).toEqual({});
  });
});
