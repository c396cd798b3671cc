import { expect, it } from "vitest";
import { Random } from "../../src/numeric/random.js";
import { SymmetricEigen } from "../../src/numeric/symmetric-eigen.js";
import { Distribution } from "../../src/search/optimizers/cma-es/distribution.js";
import type { FullCovariance } from "../../src/search/optimizers/cma-es/full-covariance.js";
import { Stopping } from "../../src/search/optimizers/cma-es/stopping.js";
import { runPython } from "../support/python.js";
import { describeWith } from "../support/requirements.js";

/** Runs the library in the unit box until it says stop, and notes each generation's ranked points and what it learnt. */
const DESCEND = `
import numpy as np
from cmaes import CMA
result = []
for n, size, scale in data:
    optimizer, generations = CMA(np.full(n, 0.9), 0.2, seed=n, population_size=size), []
    while not (generations and optimizer.should_stop()):
        points = [optimizer.ask() for _ in range(optimizer.population_size)]
        told = sorted(((x, scale * np.sum(np.cumsum(x - 0.3) ** 2)) for x in points), key=lambda pair: pair[1])
        optimizer.tell(told)
        generations.append(dict(
            points=np.ravel([x for x, _ in told]).tolist(), values=[value for _, value in told],
            mean=optimizer._mean.tolist(), sigma=optimizer._sigma, matrix=np.tril(optimizer._C).ravel().tolist()))
    result.append(generations)
`;

type Generation = Record<"points" | "values" | "mean" | "matrix", number[]> & { sigma: number };

function relativeError(ours: ArrayLike<number>, theirs: number[]): number {
  return Math.hypot(...theirs.map((value, at) => ours[at] - value)) / Math.hypot(...theirs);
}

describeWith("cmaes", "beside other libraries", (python) => {
  it("CMA-ES learns what cmaes learns from the same ranked points, and stops when it does", () => {
    // Dimension, population and the objective's scale: they end on flat values, and on a small spread.
    const cases = [
      [2, null, 1],
      [3, null, 0],
      [5, null, 1],
      [2, 40, 1e20],
      [7, 11, 1e-9],
    ] as const;
    (runPython(python, DESCEND, cases) as Generation[][]).forEach((generations, at) => {
      const n = cases[at][0];
      const size = generations[0].values.length;
      const box = { lower: new Float64Array(n), upper: new Float64Array(n).fill(1) };
      const ours = new Distribution(box, new Float64Array(n).fill(0.9), size);
      const stopping = new Stopping(ours);
      const stops = generations.map(({ points, values, mean, sigma, matrix }) => {
        ours.update(Float64Array.from(points), Int32Array.from(values.keys()), new Uint8Array(size));
        expect(relativeError(ours.mean, mean)).toBeLessThan(1e-12);
        expect(relativeError([ours.sigma], [sigma])).toBeLessThan(1e-4);
        expect(relativeError((ours.covariance as FullCovariance).matrix, matrix)).toBeLessThan(1e-4);
        return stopping.isOver(values[0], values[size - 1]);
      });
      expect(stops.indexOf(true)).toBe(generations.length - 1);
    });
  });

  it("the eigenvalues are NumPy's, and the eigenvectors give the matrix back", () => {
    const random = new Random(1);
    const matrices = [1, 2, 3, 8, 30].flatMap((n) =>
      [1, 0.2, 0].map((density) => {
        const rows = Array.from({ length: n }, () => new Array<number>(n).fill(0));
        for (let i = 0; i < n; i++)
          for (let j = 0; j <= i; j++)
            rows[i][j] = rows[j][i] = random.next() < density ? random.normal() : Number(i === j);
        return rows;
      }),
    );
    const script = "import numpy as np\nresult = [np.linalg.eigvalsh(rows).tolist() for rows in data]";
    (runPython(python, script, matrices) as number[][]).forEach((expected, at) => {
      const n = expected.length;
      const eigen = new SymmetricEigen(n);
      eigen.decompose(Float64Array.from(matrices[at].flat()));
      const { values, vectors } = eigen;
      const rebuilt = matrices[at].flatMap((row, i) =>
        row.map((_, j) =>
          values.reduce((sum, value, k) => sum + value * vectors[k * n + i] * vectors[k * n + j], 0),
        ),
      );
      expect(relativeError(values.toSorted(), expected)).toBeLessThan(1e-13);
      expect(relativeError(rebuilt, matrices[at].flat())).toBeLessThan(1e-13);
    });
  });
});
