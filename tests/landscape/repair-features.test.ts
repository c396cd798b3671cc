import { expect, it } from "vitest";
import { cappedSurvey } from "../../src/landscape/capped-survey.js";
import { surveyFeatures } from "../../src/landscape/features/features.js";
import { Random } from "../../src/numeric/random.js";
import { runSearch } from "../../src/problem/search.js";
import { problemOf } from "../support/problems.js";

function featuresOf(constraints: string[], evaluations = 2000) {
  const problem = problemOf({
    variables: [
      { name: "x", size: 4, lower: -1, upper: 2 },
      { name: "n", type: "integer", lower: 0, upper: 9 },
    ],
    minimize: "sum(x**2)",
    constraints,
  });
  return surveyFeatures(
    runSearch(cappedSurvey(problem, evaluations, new Random(1)), problem),
    problem.variables,
  );
}

it("tells exactly which constraints are linear, whatever their units", () => {
  const features = featuresOf([
    "1e9 * sum(x) + n == 1",
    "1e-9 * (x[0] - x[1]) <= 0",
    "x[0] + 0.01 * x[1] * x[2] <= 1",
    "x @ x <= 3",
  ]);
  expect(features).toMatchObject({ linearShare: 0.5, equalityFreedomShare: 0.25 });
  expect(features.constraintSmoothness).toBeCloseTo(1, 3);
  expect(features.leastConstraintLinearity).toBeLessThan(0.9);
});

it("tells a rugged constraint from a smooth one", () => {
  const [smooth, rugged] = ["sum(x) == 1", "sum(sin(300 * x)) == 1"].map((constraint) =>
    featuresOf([constraint]),
  );
  expect(smooth.violationRuggedness).toBeLessThan(0.4);
  expect(rugged.violationRuggedness).toBeGreaterThan(0.7);
  expect(rugged.constraintSmoothness).toBeLessThan(0.3);
});

it("says nothing of linearity from too few points, or with no constraints", () => {
  for (const features of [featuresOf(["x @ x <= 3"], 24), featuresOf([])])
    expect(features).toMatchObject({ linearShare: null, leastConstraintLinearity: null });
});
