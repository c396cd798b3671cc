import { describe, expect, it } from "vitest";
import { blackBoxSurveySize, cappedSurvey } from "../../src/landscape/capped-survey.js";
import { fitQuadratics } from "../../src/landscape/stand-in/quadratics.js";
import { fitStandIn } from "../../src/landscape/stand-in/stand-in.js";
import { Random } from "../../src/numeric/random.js";
import { relay } from "../../src/problem/relay.js";
import { runSearch } from "../../src/problem/search.js";
import { evaluateAt, problemOf } from "../support/problems.js";
import { runPython } from "../support/python.js";
import { describeWith } from "../support/requirements.js";

const VARIABLES = [
  { name: "a", lower: -3, upper: 9 },
  { name: "b", lower: 1e3, upper: 2e3 },
  { name: "on", type: "binary" },
  { name: "fixed", lower: 2, upper: 2 },
];
const problemWith = (goal: object, ...constraints: string[]) =>
  problemOf({ variables: VARIABLES, ...goal, constraints });
const standInOf = (problem: ReturnType<typeof problemOf>, evaluations = 400) =>
  runSearch(cappedSurvey(problem, evaluations, new Random(1)), problem).standIn;

describe("a stand-in", () => {
  it("is the problem itself where that is quadratic, whatever its direction, scales and kinds of variable", () => {
    const problem = problemWith(
      { maximize: "a * b - 7 * on * a + fixed" },
      "a**2 + on <= 4",
      "b - 100 * a == 1200",
    );
    const standIn = standInOf(problem)!;
    expect(Math.max(...standIn.misfits)).toBeLessThan(1e-12);
    const random = new Random(2);
    for (let trial = 0; trial < 20; trial++) {
      const point = [random.between(-3, 9), random.between(1e3, 2e3), random.below(2), 2];
      const [own, expected] = [standIn.problem, problem].map((each) => evaluateAt(each, point));
      expect([own.objective, own.violation]).toEqual([
        expect.closeTo(expected.objective, 2),
        expect.closeTo(expected.violation, 3),
      ]);
    }
  });

  it("says which output it does not fit", () => {
    const { misfits } = standInOf(problemWith({ minimize: "a" }, "sin(b) <= 0"))!;
    expect([misfits[0] < 1e-12, misfits[1] > 0.8]).toEqual([true, true]);
  });

  it.each([
    ["answers 1e300 where it fails", "where(sin(b) > 0, 1e300, a)", "b <= 1500"],
    ["is undefined in places", "where(a < 0, nan, a)", "b <= 1500"],
    ["only ever said no", "a", "where(abs(b - 1500) < 1e-6, 0, 1) <= 0"],
  ])("does not pass for a problem that %s", (_, minimize, constraint) => {
    expect(Math.max(...standInOf(problemWith({ minimize }, constraint))!.misfits)).toBeGreaterThan(0.1);
  });

  it("counts a repeated point once", () => {
    const random = new Random(4);
    const points = Array.from({ length: 6 }, () => [
      random.between(-3, 9),
      random.between(1e3, 2e3),
      random.below(2),
      2,
    ]);
    const repeated = Array.from({ length: 8 }, () => points).flat();
    const outputs = repeated.map(([a]) => [Math.sin(9 * a)]);
    expect(fitStandIn(problemWith({ minimize: "a" }), { points: repeated, outputs })).toBeUndefined();
  });

  it("is not made from too few points, or for several objectives", () => {
    expect(standInOf(problemWith({ minimize: "a" }, "b <= 1500"), 20)).toBeUndefined();
    expect(standInOf(problemWith({ minimize: ["a", "b"] }, "b <= 1500"))).toBeUndefined();
    expect(fitStandIn(problemWith({ minimize: "a" }), { points: [], outputs: [] })).toBeUndefined();
  });
});

describeWith("numpy", "a quadratic's misfit", (python) => {
  it("is that of NumPy's least squares", () => {
    const random = new Random(3);
    const inputs = Array.from({ length: 50 }, () => [random.between(-1, 1), random.between(-1, 1)]);
    const outputs = inputs.map(([a, b]) => [Math.exp(a * b) + a, Math.abs(b)]);
    const script = `import numpy as np
(a, b), y = np.array(data["inputs"]).T, np.array(data["outputs"])
left = np.linalg.lstsq(np.c_[a**0, a, b, a * a, a * b, b * b], y, rcond=None)[1]
result = (left / (50 - 6) / y.var(0, ddof=1)).tolist()`;
    expect(fitQuadratics(inputs, outputs)!.map(({ misfit }) => misfit)).toEqual(
      runPython(python, script, { inputs, outputs }).map((misfit: number) => expect.closeTo(misfit, 8)),
    );
  });
});

describe("a black box's survey", () => {
  it("takes at most a twentieth of the budget, and never more than that of formulas", () => {
    expect([20_000, 1e7, 10].map((budget) => blackBoxSurveySize(10, budget))).toEqual([1000, 4000, 1]);
  });

  it("asks for the same points up to where it stops", () => {
    const problem = problemWith({ minimize: "a" }, "b <= 1500");
    const pointsUpTo = (end: number) => {
      const asked: number[] = [];
      const survey = cappedSurvey(problem, 800, new Random(1), (_, stop) => stop >= end);
      const onTell = ({ points, count }: any) => void asked.push(...points.subarray(0, 4 * count));
      expect(runSearch(relay(survey, { onTell }), problem).evaluations).toBe(800 * end);
      return asked;
    };
    const whole = pointsUpTo(1);
    expect([pointsUpTo(1 / 4), pointsUpTo(1 / 2)]).toEqual([whole.slice(0, 800), whole.slice(0, 1600)]);
  });
});
