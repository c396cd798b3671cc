import { describe, expect, it } from "vitest";
import { cappedSurvey, defaultSurveySize } from "../../src/landscape/capped-survey.js";
import { FEATURE_LABELS, needsSeveralObjectives } from "../../src/landscape/features/catalog.js";
import { surveyFeatures } from "../../src/landscape/features/features.js";
import { paperSurvey } from "../../src/landscape/paper-survey.js";
import { runSearch, type Search } from "../../src/problem/search.js";
import { Random } from "../../src/numeric/random.js";
import type { Problem } from "../../src/problem/problem.js";
import { DISC, KNAPSACK, problemOf } from "../support/problems.js";

const MIXED = {
  variables: [
    { name: "r", lower: 0, upper: 1 },
    { name: "n", type: "integer", lower: 1, upper: 99 },
    { name: "b", type: "binary" },
    { name: "fixed", lower: 2, upper: 2 },
  ],
  minimize: "r + n + b",
  constraints: ["r * n >= 5"],
};

/** Runs a survey, and checks that it asks only for valid points. */
function watch<Result>(survey: Search<Result>, problem: Problem) {
  const spent = { evaluations: 0, batches: 0, invalid: 0 };
  const result = runSearch(survey, {
    ...problem,
    evaluate(points, count, values) {
      spent.evaluations += count;
      spent.batches++;
      points.subarray(0, count * problem.variables.length).forEach((x, at) => {
        const { type, lower, upper } = problem.variables[at % problem.variables.length];
        spent.invalid += +!(x >= lower && x <= upper && (type === "real" || Number.isInteger(x)));
      });
      problem.evaluate(points, count, values);
    },
  });
  expect(spent.invalid).toBe(0);
  return { result, ...spent };
}

function expectClimbing({ objective, walk }: { objective: number[]; walk?: number[] }) {
  const heights = new Map<number, number>();
  walk!.forEach((id, at) => {
    expect(objective[at]).toBeLessThan(heights.get(id) ?? Infinity);
    heights.set(id, objective[at]);
  });
  return [...heights.values()];
}

describe("the paper's sample", () => {
  const sample = (document: object, cap = Infinity) => {
    const problem = problemOf(document);
    return watch(paperSurvey(problem.variables, cap, new Random(1)), problem);
  };

  it.each([
    [DISC, 400],
    [MIXED, 800],
  ])("has 200 points for each variable, and counts rejected neighbours too", (document, size) => {
    const { result, evaluations } = sample(document);
    expect(result.sample.objective).toHaveLength(size);
    expect(result.evaluations).toBe(evaluations);
    expect(evaluations).toBeGreaterThan(2 * size);
    expectClimbing(result.sample);
  });

  it("has whole walks to local optima in a discrete space, until 5000 points", () => {
    const { sample: walks } = sample(KNAPSACK).result;
    expect(walks.objective.length).toBeGreaterThanOrEqual(5000);
    expect(walks.objective.length).toBeLessThan(5007);
    expect(new Set(expectClimbing(walks))).toEqual(new Set([-58]));
  });

  it("ends a walk after 100 failures in a row", () => {
    expect(sample({ ...DISC, minimize: "0" }).evaluations).toBe(399 * 101 + 1);
  });

  it("stops at its cap", () => {
    expect(sample(DISC, 77)).toMatchObject({ evaluations: 77, result: { isComplete: false } });
  });
});

describe("the capped survey", () => {
  const survey = (document: object, size: number) => {
    const problem = problemOf(document);
    const watched = watch(cappedSurvey(problem, size, new Random(1)), problem);
    return { ...watched, features: surveyFeatures(watched.result, problem.variables) };
  };

  it("is by default the least of 400 per variable, a fifth of the budget, and 20,000", () => {
    expect([defaultSurveySize(10, 1e6), defaultSurveySize(10, 2000), defaultSurveySize(100, 1e9)]).toEqual([
      4000, 400, 20_000,
    ]);
  });

  it.each([1, 2, 5, 19, 41, 799, 801, 4003])(
    "spends exactly %i evaluations, in at most 40 batches",
    (size) => {
      for (const document of [DISC, KNAPSACK, MIXED]) {
        const { evaluations, batches, result, features } = survey(document, size);
        expect(evaluations).toBe(size);
        expect(batches).toBeLessThanOrEqual(40);
        expectClimbing(result.walks);
        expect(Object.values(features).every((value) => value === null || Number.isFinite(value))).toBe(true);
      }
    },
  );

  it("gives every feature of the catalogue, with the values that the problem implies", () => {
    const { features } = survey({ ...DISC, minimize: "1000 * (x[0] + x[1])" }, 4000);
    expect(Object.keys(features).sort()).toEqual(
      Object.keys(FEATURE_LABELS)
        .filter((name) => !needsSeveralObjectives(name))
        .sort(),
    );
    expect(features).toMatchObject({
      inequalities: 1,
      equalities: 0,
      scatterFeasible: expect.closeTo(Math.PI / 16, 1),
      objectiveLinearity: expect.closeTo(1, 6),
      violationLinearity: expect.closeTo(0, 1),
      violationQuadraticity: expect.closeTo(1, 1),
      // From −√2 on the circle to −4 in the corner, where the violation is 7.
      exchangeRate: expect.closeTo(Math.log10((1000 * (4 - Math.SQRT2)) / 7), 1),
    });
  });
});
