import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createCrowdingMeter } from "../../src/numeric/crowding.js";
import { frameOf } from "../../src/numeric/hypervolume-share.js";
import { hypervolume } from "../../src/numeric/hypervolume.js";
import { createFrontSorter, nonDominated, toColumns } from "../../src/numeric/pareto-fronts.js";
import { Random } from "../../src/numeric/random.js";
import { thinFront } from "../../src/numeric/thin-front.js";
import { dominates } from "../support/problems.js";
import { runPython } from "../support/python.js";
import { describeWith } from "../support/requirements.js";

const SEEDED = { seed: 1, numRuns: 200 };

/** Points of two to five coordinates, with many ties. */
const tiedPoints = fc.integer({ min: 2, max: 5 }).chain((width) =>
  fc.array(fc.array(fc.constantFrom(0, 1, 2, 3, 4, 5, Infinity), { minLength: width, maxLength: width }), {
    minLength: 1,
    maxLength: 60,
    size: "max",
  }),
);

/** Points on the positive part of the unit sphere, none of which dominates another. */
function onSphere(count: number, width: number, random: Random) {
  return Array.from({ length: count }, () => {
    const point = Array.from({ length: width }, () => Math.abs(random.normal()));
    return point.map((value) => value / Math.hypot(...point));
  });
}

describe("non-dominated sorting", () => {
  it("gives the fronts that the definition gives", () => {
    fc.assert(
      fc.property(tiedPoints, (points) => {
        const expected: number[] = [];
        for (let front = 0, left = [...points.keys()]; left.length > 0; front++) {
          for (const index of left) expected[index] = front;
          left = left.filter((i, _, all) => all.some((j) => dominates(points[j], points[i])));
        }
        const columns = toColumns(points, points[0].length);
        const fronts = new Float64Array(points.length);
        createFrontSorter(points.length, columns.length)(columns, points.length, fronts);
        expect([...fronts]).toEqual(expected);
        expect(nonDominated(columns, points.length).map((index) => String(points[index]))).toEqual(
          [...new Set(points.filter((_, index) => expected[index] === 0).map(String))].sort(),
        );
      }),
      SEEDED,
    );
  });
});

it("measures crowding within each front, on that front's own scale", () => {
  const points = [
    [0, 100],
    [3, 10],
    [1, 50],
    [4, 0],
    [9, 200],
    [7, 7],
    [7, 7],
  ];
  const distances = new Float64Array(points.length);
  createCrowdingMeter(8)(toColumns(points, 2), 7, Float64Array.of(0, 0, 0, 0, 1, 2, 2), distances);
  expect([...distances]).toEqual([Infinity, 3 / 4 + 0.5, 3 / 4 + 0.9, Infinity, Infinity, 0, 0]);
});

it.each([2, 3, 5])("thins a front of %i objectives to a spread that keeps its ends", (width) => {
  const points = onSphere(600, width, new Random(width));
  const columns = toColumns(points, width);
  const kept = thinFront(columns, nonDominated(columns, 600), 60).map((index) => points[index]);
  expect(new Set(kept).size).toBe(60);
  expect(toColumns(kept, width).map((column) => Math.min(...column))).toEqual(
    columns.map((column) => Math.min(...column)),
  );
  const reference = Array(width).fill(1.1);
  expect(hypervolume(kept, reference)).toBeGreaterThan(hypervolume(points.slice(0, 60), reference));
});

it("gives no hypervolume to points beyond the reference", () => {
  expect(
    [2, 3, 4].map((width) => hypervolume([Array(width).fill(0).with(1, 2)], Array(width).fill(1))),
  ).toEqual([0, 0, 0]);
});

describeWith("deap", "hypervolume, against DEAP's", (python) => {
  it("is exact up to three objectives, and within 5% up to eight", () => {
    const random = new Random(1);
    const sets = [2, 2, 3, 3, 4, 5, 6, 8].map((width, at) => [
      ...onSphere(30, width, random),
      // Dominated points, and ties.
      ...onSphere(at % 2 ? 20 : 0, width, random).map((point) =>
        point.map((value) => Math.ceil(8 * value) / 8),
      ),
    ]);
    const script = `import numpy as np
from deap.tools._hypervolume import hv
result = [hv.hypervolume(np.array(points, float), np.full(len(points[0]), 1.1)) for points in data]`;
    const expected = runPython(python, script, sets);
    sets.forEach((points, at) => {
      const error = Math.abs(hypervolume(points, Array(points[0].length).fill(1.1)) / expected[at] - 1);
      expect(error).toBeLessThan(points[0].length <= 3 ? 1e-12 : 0.05);
    });
  });
});

it("frames a pool by its non-dominated points alone", () => {
  const finitePoints = tiedPoints.map((points) =>
    points.map((point) => point.map((value) => Math.min(value, 6))),
  );
  const property = fc.property(finitePoints, (points) => {
    const best = points.filter((point) => !points.some((other) => dominates(other, point)));
    const columns = toColumns(best, best[0].length);
    const ideal = columns.map((column) => Math.min(...column));
    expect(frameOf([points])).toEqual({
      ideal,
      range: columns.map((column, at) => Math.max(...column) - ideal[at] || 0.01 * ideal[at] || 1),
      volume: expect.closeTo(frameOf([best])!.volume, 10),
    });
  });
  fc.assert(property, { ...SEEDED, numRuns: 100 });
});
