import { describe, expect, it } from "vitest";
import { advise, foresee } from "../../src/advice/advise.js";
import { fitPaperTrees } from "../../src/advice/fit-paper-trees.js";
import { chooseByPaper } from "../../src/advice/paper-selector.js";
import { describeConditions } from "../../src/advice/rules/paper-wording.js";
import { describeProblem } from "../../src/advice/rules/plain-wording.js";
import { supportingRules } from "../../src/advice/rules/score-trees.js";
import { DEFAULT_LIMITS } from "../../src/problem/limits.js";
import { runSearch } from "../../src/problem/search.js";
import { readFormulas } from "../../src/usecases/input/subject.js";
import { profilingSurvey } from "../../src/usecases/recommend/profiling-survey.js";
import { readShippedMeasurements } from "../../src/store/shipped.js";
import { PAPER_TECHNIQUE_IDS, perTechnique } from "../../src/search/techniques/index.js";
import { buildExamples, isReal, settingKey, strongestFirst } from "../../training/fitting/examples.js";
import { labelExample } from "../../training/fitting/fit-score-trees.js";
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

it.each([
  [
    [
      ["equalities", ">", 0, 4],
      ["scatterFeasible", "<=", 0, 0],
    ],
    "Your problem has 4 equalities and none of the sampled points were feasible.",
  ],
  [
    [["linearShare", ">", 0.6, 1]],
    "In your problem, all of its constraints are linear (the rule is for more than 60%).",
  ],
  [
    [["linearShare", ">", 0.998, 1]],
    "In your problem, all of its constraints are linear (the rule is for over 99%).",
  ],
  [
    [["linearShare", "<=", 0.002, 0]],
    "In your problem, none of its constraints are linear (the rule is for under 1%).",
  ],
  [
    [
      ["variables", ">", 3, 5],
      ["equalities", "<=", 0, 0],
      ["variables", "<=", 9, 5],
    ],
    "Your problem has 5 variables (the rule is for more than 3 and at most 9) and it has no equalities.",
  ],
  [
    [["constraintScaleSpread", ">", 2, 3]],
    "In your problem, its constraints differ in scale by a factor of 1000 (the rule is for more than 100).",
  ],
])("puts %j in a practitioner's words", (path, words) => {
  expect(
    describeProblem(
      path.map(([feature, operator, threshold, value]) => ({ feature, operator, threshold, value })) as any,
    ),
  ).toBe(words);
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

  it.each(["paper", "all"])(
    "among %s gives few, short and different rules, whose counts a recount confirms",
    (set) => {
      const key = `de-2000-${set}`;
      const examples = buildExamples(readShippedMeasurements(), [2000]).filter(
        (item) => settingKey(item) === key,
      );
      const strongest = strongestFirst(examples);
      const { trees } = model.variants.find(
        (variant) => settingKey(variant) === key && variant.featureSource === "survey",
      )!;
      const answers = examples
        .filter((_, at) => at % 9 === 0)
        .map(({ surveys }, at) =>
          supportingRules(trees, surveys.blackBox.features, [{ technique: strongest[at % 3], score: 1 }]),
        );
      expect(answers.flat().length).toBeGreaterThan(10);
      for (const rules of answers) {
        expect(rules.length).toBeLessThanOrEqual(3);
        expect(new Set(rules.map(({ conditions }) => JSON.stringify(conditions))).size).toBe(rules.length);
      }
      for (const { tree, conditions, outcome, support, errors, real, generated, text } of answers.flat()) {
        const meeting = examples.filter(({ surveys }) =>
          conditions.every(({ feature, operator, threshold }) => {
            const value = surveys.blackBox.features[feature] ?? NaN;
            return operator === "<=" ? value <= threshold : value > threshold;
          }),
        );
        const recount = (items: typeof examples) => {
          const agreeing = items.filter(
            (item) =>
              labelExample(
                item,
                trees.find(({ id }) => id === tree)!,
                strongest,
              ) === outcome,
          ).length;
          return { support: agreeing, errors: items.length - agreeing };
        };
        expect([1, 2, 3]).toContain(conditions.length);
        expect([{ support, errors }, real, generated]).toEqual(
          [meeting, meeting.filter(isReal), meeting.filter((item) => !isReal(item))].map(recount),
        );
        expect(text).toContain(`On ${real!.support} of ${real!.support + real!.errors} such real models`);
      }
    },
  );

  it("says so when no rule supports it", () => {
    const answer = advise(
      foresee(profile, {
        ...model,
        departures: undefined,
        variants: model.variants.map((variant) => ({ ...variant, trees: [] })),
      }),
    );
    expect([answer.rules, Object.keys(warningsOf(answer))]).toEqual([
      [],
      expect.arrayContaining(["no-supporting-rule"]),
    ]);
  });

  it("warns of a landscape or a budget unlike those it was trained on", () => {
    const features = Object.fromEntries(Object.keys(profile.landscape.features!).map((name) => [name, 30]));
    const strange = { ...profile, effort: 1e7, landscape: { ...profile.landscape, features } };
    expect(Object.keys(warningsOf(advise(foresee(strange, model))))).toEqual(
      expect.arrayContaining(["unfamiliar-problem", "unfamiliar-budget"]),
    );
    expect(
      Object.keys(warningsOf(advise(foresee(profile, model)))).filter((code) =>
        code.startsWith("unfamiliar"),
      ),
    ).toEqual([]);
  });
});
