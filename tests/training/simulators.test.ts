import { describe, expect, it } from "vitest";
import { Random } from "../../src/numeric/random.js";
import { distort, DISTORTION_IDS } from "../../training/benchmarks/distortions.js";
import { RUGGED_GENERATORS } from "../../training/generators/rugged.js";
import { selectInstances } from "../../training/select-instances.js";
import { evaluateAt, problemOf } from "../support/problems.js";

it.each(Object.entries(RUGGED_GENERATORS))("%s has a planted point that is feasible", (family, generate) => {
  for (let seed = 0; seed < 15; seed++) {
    const { document, feasiblePoint } = generate(new Random(family, seed));
    expect([seed, evaluateAt(problemOf(document), feasiblePoint).violation]).toEqual([seed, 0]);
  }
});

describe("a distorted model", () => {
  const model = problemOf({
    variables: [{ name: "x", size: 3, lower: -2, upper: 2 }],
    minimize: "sum(x**2)",
    constraints: ["x[0] + x[1] >= 1", "x[2] <= 0.5"],
  });
  const random = new Random(1);
  const points = Array.from({ length: 300 }, () => [0, 1, 2].map(() => random.between(-2, 2)));
  const valuesOf = (problem: typeof model) => points.map((point) => evaluateAt(problem, point));

  it.each(DISTORTION_IDS)("that is %s differs, depends on the point alone, and can be feasible", (id) => {
    const values = valuesOf(distort(model, id, "seed"));
    const again = distort(model, id, "seed");
    expect(points.toReversed().map((point) => evaluateAt(again, point))).toEqual(values.toReversed());
    expect(values).not.toEqual(valuesOf(model));
    expect(values.some(({ violation }) => violation === 0)).toBe(true);
    expect(values.some(({ violation }) => violation === Infinity)).toBe(id === "failing");
  });

  it("stays in its model's family", () => {
    const selection = { suites: ["none"], problems: ["examples"], maxSize: 8 };
    const instances = selectInstances({ ...selection, distorted: ["examples"] }, () => {}).map(
      ({ record }) => record,
    );
    const copies = instances.filter(({ source }) => source === "distorted");
    expect(copies.length).toBeGreaterThan(2);
    for (const { name, family } of copies)
      expect(family).toBe(instances.find((own) => own.name === name.split("+")[0])!.family);
  });
});
