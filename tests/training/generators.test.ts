import { describe, expect, it } from "vitest";
import { defaultOptimizer } from "../../src/search/optimizers/index.js";
import { COMBINATORIAL_GENERATORS } from "../../training/generators/combinatorial.js";
import { generateInstances } from "../../training/generators/index.js";
import { evaluateAt, problemOf } from "../support/problems.js";

describe("the generators", () => {
  const instances = generateInstances();

  it("plant a feasible point in every problem, and give each to the right optimiser", () => {
    for (const { name, family, document, feasiblePoint } of instances) {
      const problem = problemOf(document);
      expect([name, evaluateAt(problem, feasiblePoint).violation]).toEqual([name, 0]);
      expect(problem.constraints.length).toBeGreaterThan(0);
      expect(defaultOptimizer(problem.variables)).toBe(family in COMBINATORIAL_GENERATORS ? "ga" : "de");
    }
  });

  it("are seeded, and name every instance differently", () => {
    expect(generateInstances()).toEqual(instances);
    expect(new Set(instances.map(({ name }) => name)).size).toBe(instances.length);
  });
});
