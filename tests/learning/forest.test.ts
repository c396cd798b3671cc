import { describe, expect, it } from "vitest";
import { fitCart } from "../../src/learning/forest/cart.js";
import { fitForest, loadForest, rowWeights } from "../../src/learning/forest/forest.js";
import { fitLogistic, logisticChance } from "../../src/learning/logistic.js";
import { fitTrend } from "../../src/learning/fit-trend.js";
import { predictTrend } from "../../src/learning/trend.js";
import { Random } from "../../src/numeric/random.js";
import { dot, pearson } from "../../src/numeric/statistics.js";
import { runPython } from "../support/python.js";
import { describeWith } from "../support/requirements.js";

const random = new Random("forest");
const draw = (count: number) =>
  Array.from({ length: count }, () => [random.next(), random.next(), random.next(), random.next()]);
const truth = ([a, b]: number[]) => [+(a > 0.5), b];

describe("the forest", () => {
  const rows = draw(400);
  const targets = rows.map(truth);
  const subset = [...rows.keys()].slice(100);
  const forest = fitForest(rows, targets, { subset, trees: 40, random, emphasis: [1, 1] });

  it("learns several targets at once, and survives JSON", () => {
    const probes = draw(200);
    const reached = loadForest(JSON.parse(JSON.stringify(forest)))(probes);
    for (const target of [0, 1]) {
      const predicted = reached.map((leaves) =>
        dot(
          rowWeights(leaves, rows.length),
          targets.map((row) => row[target]),
        ),
      );
      expect(
        pearson(
          predicted,
          probes.map((probe) => truth(probe)[target]),
        ),
      ).toBeGreaterThan(0.95);
    }
  });

  it("sends each training row to leaves that hold it, and uses no other rows", () => {
    loadForest(forest)(subset.map((row) => rows[row])).forEach((leaves, at) =>
      expect(leaves.every((leaf) => leaf.includes(subset[at]))).toBe(true),
    );
    expect(Math.min(...forest.leaves.flat())).toBe(100);
  });
});

it("CART tells labels apart that a few thresholds part", () => {
  const label = ([a, b]: number[]) => (a < 0.3 ? "low" : b < 0.6 ? "middle" : "high");
  const rows = draw(150);
  const classify = fitCart(rows, rows.map(label), 4);
  expect(draw(200).filter((probe) => classify(probe) === label(probe)).length).toBeGreaterThan(190);
});

it("logistic regression recovers the chances that outcomes were drawn with", () => {
  const inputs = Array.from({ length: 4000 }, () => [random.normal(), random.normal()]);
  const weights = fitLogistic(
    inputs,
    inputs.map((row) => random.next() < logisticChance([0.5, 1.5, -1], row)),
  );
  [0.5, 1.5, -1].forEach((expected, at) => expect(Math.abs(weights[at] - expected)).toBeLessThan(0.15));
});

describeWith("numpy", "the trend", (python) => {
  it("is NumPy's ridge regression", () => {
    const rows = draw(200);
    const script = `import numpy as np
x, y = np.arcsinh(data["rows"]), np.array(data["targets"])
z = (x - x.mean(0)) / x.std(0, ddof=1)
result = (y.mean(0) + z @ np.linalg.solve(z.T @ z + 100 * np.eye(4), z.T @ (y - y.mean(0)))).tolist()`;
    const trend = fitTrend(rows, rows.map(truth));
    const expected = runPython(python, script, { rows, targets: rows.map(truth) });
    expect(rows.map((row) => predictTrend(trend, row))).toEqual(
      expected.map((row: number[]) => row.map((value) => expect.closeTo(value, 9))),
    );
  });
});
