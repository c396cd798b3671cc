import { describe, expect, it } from "vitest";
import { cappedSurvey } from "../../src/landscape/capped-survey.js";
import { compromiseFor } from "../../src/landscape/compromise.js";
import { FEATURE_LABELS, needsSeveralObjectives } from "../../src/landscape/features/catalog.js";
import { surveyFeatures } from "../../src/landscape/features/features.js";
import { Random } from "../../src/numeric/random.js";
import { runSearch } from "../../src/problem/search.js";
import { problemOf } from "../support/problems.js";

const NAMES = Object.keys(FEATURE_LABELS).filter(needsSeveralObjectives);

function featuresOf(minimize: string | string[], constraint: string) {
  const variables = ["a", "b"].map((name) => ({ name, lower: 0, upper: 1 }));
  const problem = problemOf({ variables, minimize, constraints: [constraint] });
  return surveyFeatures(runSearch(cappedSurvey(problem, 1200, new Random(1)), problem), problem.variables);
}

describe("the features of a trade-off", () => {
  it("are all there with several objectives, and absent with one", () => {
    const [several, one] = [featuresOf(["a", "b"], "a <= b"), featuresOf("a", "a <= b")];
    expect(NAMES.filter((name) => typeof several[name] !== "number")).toEqual([]);
    expect(NAMES.filter((name) => name in one)).toEqual([]);
  });

  it("measure conflict and scale", () => {
    expect(featuresOf(["a", "b", "-1000 * a"], "b <= 0.5")).toMatchObject({
      objectives: 3,
      objectiveAgreement: expect.closeTo(-1),
      objectiveScaleSpread: expect.closeTo(3, 1),
      nonDominatedShare: 1,
    });
  });

  it("tell a front that is feasible from one that is cut off", () => {
    const objectives = ["a + b", "1 - a + b"];
    const [open, cut] = ["b <= 0.6", "b >= 0.6"].map((constraint) => featuresOf(objectives, constraint));
    expect(open).toMatchObject({
      scatterFrontFeasible: 1,
      searchedFrontFeasible: 1,
      feasibleFrontShare: expect.closeTo(1),
    });
    expect(cut).toMatchObject({ scatterFrontFeasible: 0, searchedFrontFeasible: 0 });
    expect(cut.feasibleFrontShare).toBeLessThan(0.1);
  });

  it("rest on a compromise in which each objective counts alike, whatever its unit", () => {
    const compromise = compromiseFor([
      [0, 0],
      [1, 10_000],
      [Infinity, Infinity],
    ]);
    expect([compromise([1, 0]), compromise([0, 10_000])]).toEqual([expect.closeTo(50), expect.closeTo(50)]);
  });
});
