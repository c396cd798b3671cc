import { describe, expect, it } from "vitest";
import { Random } from "../../src/numeric/random.js";
import { paperVerdicts } from "../../src/scoring/paper-verdicts.js";
import { duel, techniqueScores } from "../../src/scoring/scores.js";
import { mannWhitney, pairwiseDifferences } from "../../src/scoring/significance.js";
import { objectiveSpread } from "../../src/scoring/spread.js";
import { DEFAULT_LIMITS } from "../../src/problem/limits.js";
import { runSearch } from "../../src/problem/search.js";
import { readFormulas } from "../../src/usecases/input/subject.js";
import { PAPER_TECHNIQUE_IDS, perTechnique, TECHNIQUE_IDS } from "../../src/search/techniques/index.js";
import { runPython } from "../support/python.js";
import { describeWith } from "../support/requirements.js";

const outcome = (objective: number, violation = 0) => ({
  final: { objective, violation },
  best: { objective, violation },
});
/** Ten runs: so many feasible with this objective, and the rest with this violation. */
const runs = (feasible: number, objective: number, violation = 1) =>
  Array.from({ length: 10 }, (_, at) => (at < feasible ? outcome(objective) : outcome(0, violation)));
const verdicts = (...cells: ReturnType<typeof runs>[]) =>
  Object.values(paperVerdicts(perTechnique(PAPER_TECHNIQUE_IDS, (_, at) => cells[at])));

describe("the paper's verdicts", () => {
  it("rank by success rate, then objective or violation, sharing ranks at three decimals", () => {
    const result = verdicts(
      runs(0, 0, 0.32),
      runs(10, -0.3651),
      runs(0, 0, 0.179),
      runs(10, -0.362),
      runs(10, -0.3649),
      runs(9, -9),
    );
    expect(result.map(({ rank }) => rank)).toEqual([6, 1, 5, 3, 1, 4]);
  });

  it("call a technique a success within 0.1 of the best reliable one", () => {
    const result = verdicts(runs(5, 1), runs(10, 1.1), runs(10, 1.11), runs(4, 50), runs(3, -50), runs(0, 0));
    expect(result.map(({ success }) => success)).toEqual([true, true, false, true, false, false]);
  });

  it("go by violation where none is reliable", () => {
    const result = verdicts(
      runs(0, 0, 0.5),
      runs(0, 0, 0.6),
      runs(0, 0, 0.61),
      runs(4, 0, 1),
      runs(4, 0, 9),
      runs(0, 0, Infinity),
    );
    expect(result.map(({ success }) => success)).toEqual([true, true, false, true, false, false]);
  });
});

describe("scores", () => {
  it.each([
    [[1, 0], [1.00019, 0], 0.5],
    [[1, 0], [1.00021, 0], 1],
    [[9, 0], [1, 1e-12], 1],
    [[0, 100], [9, 100.009], 0.5],
    [[9, 100], [0, 100.011], 1],
    [[0, 1e300], [Infinity, Infinity], 1],
    [[Infinity, Infinity], [Infinity, Infinity], 0.5],
  ])("count %j against %j as %f", ([a, b], [c, d], expected) => {
    expect(duel(outcome(a, b).best, outcome(c, d).best, 1)).toBe(expected);
    expect(duel(outcome(c, d).best, outcome(a, b).best, 1)).toBe(1 - expected);
  });

  it.each([
    [1e-6, 1.0001e-6, 1e-6, 0.5],
    [1e-6, 1.0003e-6, 1e-6, 1],
    [1e-6, 5e-5, 1, 0.5],
    [0, 2e-4, 1e9, 1],
    [0, 0, 0, 0.5],
  ])("count the objective %f against %f, at a spread of %f, as %f", (first, second, spread, expected) => {
    expect(duel(outcome(first).best, outcome(second).best, spread)).toBe(expected);
  });

  it.each([
    ["x / 1000", 0.002],
    ["sqrt(x - 2) ** 2", 1],
    ["log(x - 5)", 1],
  ])("take the spread of %s over its defined points", (minimize, expected) => {
    const { problem } = readFormulas(
      { problem: { variables: [{ name: "x", lower: 0, upper: 4 }], minimize } },
      DEFAULT_LIMITS,
    );
    expect(Math.abs(runSearch(objectiveSpread(problem, new Random(1)), problem) / expected - 1)).toBeLessThan(
      0.25,
    );
  });

  it("are the mean result against the five others", () => {
    expect(
      Object.values(
        techniqueScores(
          perTechnique(PAPER_TECHNIQUE_IDS, (_, at) => runs(10, Math.min(at, 4))),
          1,
        ),
      ),
    ).toEqual([1, 0.8, 0.6, 0.4, 0.1, 0.1]);
  });
});

it("corrects for testing fifteen pairs", () => {
  const cells = perTechnique(PAPER_TECHNIQUE_IDS, (id) => runs(10, id === "FR" ? 0 : 1));
  const significant = pairwiseDifferences(cells, 1).filter((pair) => pair.significant);
  expect(significant.map(({ better }) => better)).toEqual(Array(5).fill("FR"));
  expect(significant[0].pValue).toBeCloseTo(15 * mannWhitney(cells.FR, cells.BO, 1), 12);
});

it("still finds a difference among the whole catalogue, from ten runs without a tie", () => {
  const cells = perTechnique(TECHNIQUE_IDS, (id) =>
    Array.from({ length: 10 }, (_, run) => outcome(run + (id === "FR" ? 0 : 10))),
  );
  const significant = pairwiseDifferences(cells, 1).filter((pair) => pair.significant);
  expect(significant.map(({ better }) => better)).toEqual(Array(TECHNIQUE_IDS.length - 1).fill("FR"));
});

describeWith("scipy", "the Mann–Whitney test", (python) => {
  it("gives SciPy's p-values, with ties", () => {
    const random = new Random(3);
    const pairs = Array.from({ length: 40 }, (_, at) =>
      [0, at % 5].map((shift) => Array.from({ length: 4 + random.below(20) }, () => shift + random.below(8))),
    );
    const expected = runPython(
      python,
      "from scipy.stats import mannwhitneyu\nresult = [mannwhitneyu(a, b, method='asymptotic').pvalue for a, b in data]",
      pairs,
    );
    pairs.forEach(([a, b], at) =>
      expect(
        mannWhitney(
          a.map((x) => outcome(x)),
          b.map((x) => outcome(x)),
          1,
        ),
      ).toBeCloseTo(expected[at], 10),
    );
  });
});
