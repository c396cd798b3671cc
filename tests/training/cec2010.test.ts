import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { cec2010Constants } from "../../training/benchmarks/cec2010-constants.js";
import { CEC2010, cec2010Document } from "../../training/benchmarks/cec2010.js";
import { buildProblem } from "../../training/benchmarks/instance.js";
import { SUITES } from "../../training/benchmarks/suites.js";
import { evaluateAt } from "../support/problems.js";
import { describeWith, sharedPath } from "../support/requirements.js";

describeWith("shared", "CEC 2010 with the organisers' constants", () => {
  const folder = sharedPath("cec2010");

  it.each(Object.keys(CEC2010))("%s agrees with their C suite to 1e-9", (id) => {
    const points = JSON.parse(readFileSync(`${folder}/values.json`, "utf8")).filter(
      (row: any) => row.problem === id,
    );
    expect(points.length).toBeGreaterThan(0);
    for (const { x, f, g, h } of points) {
      const problem = buildProblem({ problem: cec2010Document(id, cec2010Constants(id, x.length, folder)) });
      const { objective, bodies } = evaluateAt(problem, x);
      const expected = [f, ...g, ...h];
      expect(bodies).toHaveLength(expected.length - 1);
      [objective, ...bodies].forEach((value, at) => {
        expect(Math.abs(value - expected[at])).toBeLessThanOrEqual(
          1e-9 * Math.max(1, Math.abs(expected[at])),
        );
      });
    }
  });

  it("gives an instance another identity than the seeded one, and says which constants it used", () => {
    const find = (options: object) =>
      SUITES.cec2010(options).find(({ record }) => record.name === "C06-20D")!.record;
    const [theirs, seeded] = [find({ cec2010Data: folder }), find({})];
    expect(theirs.fingerprint).not.toBe(seeded.fingerprint);
    expect(theirs.credit).toContain("organisers' shift, seeded rotation");
    expect(seeded.credit).toContain("seeded shift");
  });
});

describe("CEC 2010 with seeded constants", () => {
  it.each([1, 2, 3, 7, 45])("is defined in %i dimensions", (dimension) => {
    for (const [id, { bounds }] of Object.entries(CEC2010)) {
      const problem = buildProblem({ problem: cec2010Document(id, cec2010Constants(id, dimension)) });
      expect(evaluateAt(problem, Array(dimension).fill(bounds[1] / 3)).violation).toBeLessThan(Infinity);
    }
  });

  it("draws an orthogonal rotation, or one with singular values from 1 to 100", () => {
    const rows = cec2010Constants("C06", 5).rotation!;
    rows.forEach((row, i) =>
      rows.forEach((other, j) =>
        expect(row.reduce((sum, value, k) => sum + value * other[k], 0)).toBeCloseTo(+(i === j), 12),
      ),
    );
    const [[a, b], [c, d]] = cec2010Constants("C08", 2).rotation!;
    expect(Math.abs(a * d - b * c)).toBeCloseTo(100, 9);
    expect(a * a + b * b + c * c + d * d).toBeCloseTo(10_001, 7);
  });

  it("names the file that a folder lacks", () => {
    expect(() => cec2010Constants("C03", 10, "tests")).toThrow(/Function3\.mat/);
  });
});
