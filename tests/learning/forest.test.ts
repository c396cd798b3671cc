import { describe, expect, it } from "vitest";
import { fitCart } from "../../src/learning/forest/cart.js";
import { fitForest, loadForest, rowWeights } from "../../src/learning/forest/forest.js";
import { fitLogistic, logisticChance } from "../../src/learning/logistic.js";
import { fitKernelRegression } from "../../src/learning/fit-kernel-regression.js";
import { loadKernelRegression } from "../../src/learning/kernel-regression.js";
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
  const forest = fitForest(rows, targets, { trees: 40, random, emphasis: [1, 1] });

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

  it("sends each training row to leaves that hold it", () => {
    loadForest(forest)(rows).forEach((leaves, row) =>
      expect(leaves.every((leaf) => leaf.includes(row))).toBe(true),
    );
  });

  it("shares a leaf among its rows by their sizes", () => {
    expect([...rowWeights([[0, 1], [1]], 3, [3, 1, 5])]).toEqual([0.375, 0.625, 0]);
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

describeWith("numpy", "the kernel regression", (python) => {
  it("is NumPy's, with weights", () => {
    const [rows, probes] = [draw(60), draw(20)];
    const weights = rows.map(() => random.between(0.5, 1.5));
    const script = `import numpy as np
x, p, y, w = np.arcsinh(data["rows"]), np.arcsinh(data["probes"]), np.array(data["targets"]), np.array(data["weights"])
z, q = ((v - x.mean(0)) / x.std(0, ddof=1) for v in (x, p))
kernel = lambda a: np.exp(-((a[:, None] - z) ** 2).mean(2) / 2)
centre = np.average(y, 0, w)
result = (centre + kernel(q) @ np.linalg.solve(kernel(z) + np.diag(0.5 / w), y - centre)).tolist()`;
    const predict = loadKernelRegression(fitKernelRegression(rows, rows.map(truth), weights), rows);
    const expected = runPython(python, script, { rows, probes, weights, targets: rows.map(truth) });
    expect(probes.map(predict)).toEqual(
      expected.map((row: number[]) => row.map((value) => expect.closeTo(value, 2))),
    );
  });
});
