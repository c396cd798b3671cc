import { describe, expect, it } from "vitest";
import { Random } from "../../src/numeric/random.js";
import { defaultOptimizer } from "../../src/search/optimizers/index.js";
import { COMBINATORIAL_GENERATORS } from "../../training/generators/combinatorial.js";
import { APPLIED_GENERATORS, generateInstances } from "../../training/generators/index.js";
import { evaluateAt, problemOf } from "../support/problems.js";

describe("the generators", () => {
  const instances = generateInstances();

  it("plant a feasible point in every problem, and give each to the right optimiser", () => {
    for (const { name, family, document, feasiblePoint } of instances) {
      const problem = problemOf(document);
      expect([name, evaluateAt(problem, feasiblePoint).violation]).toEqual([name, 0]);
      expect(problem.constraints.length).toBeGreaterThan(0);
      expect(defaultOptimizer(problem)).toBe(
        family in COMBINATORIAL_GENERATORS || family === "catalogue-sizing" ? "ga" : "de",
      );
    }
  });

  it.each(Object.entries(APPLIED_GENERATORS))(
    "keep %s small and its planted point valid, whatever the seed",
    (_, generate) => {
      for (let seed = 0; seed < 30; seed++) {
        const { document, feasiblePoint } = generate(new Random(seed));
        const problem = problemOf(document);
        expect(feasiblePoint).toHaveLength(problem.variables.length);
        expect(feasiblePoint.length).toBeGreaterThanOrEqual(4);
        expect(feasiblePoint.length).toBeLessThanOrEqual(30);
        expect(
          problem.variables.filter(
            ({ lower, upper }, at) => !(lower <= feasiblePoint[at] && feasiblePoint[at] <= upper),
          ),
        ).toEqual([]);
        expect([seed, evaluateAt(problem, feasiblePoint).violation]).toEqual([seed, 0]);
      }
    },
  );

  it("are seeded, and name every instance differently", () => {
    expect(generateInstances()).toEqual(instances);
    expect(new Set(instances.map(({ name }) => name)).size).toBe(instances.length);
  });
});
