import { describe, expect, it } from "vitest";
import { Random } from "../../src/numeric/random.js";
import {
  type BrokenHill,
  brokenHillOptimum,
  brokenHillProblem,
  paperBrokenHills,
} from "../../training/benchmarks/broken-hill.js";
import { evaluateAt } from "../support/problems.js";

const EXAMPLE: BrokenHill = {
  length: 10,
  items: 8,
  bestRun: 3,
  offset: 1,
  constrainedness: 3,
  base: "guiding",
};
const at = (hill: Partial<BrokenHill>, point: number[]) =>
  evaluateAt(brokenHillProblem({ ...EXAMPLE, length: point.length, ...hill }), point);

describe("Broken Hill", () => {
  it("scores the paper's worked example", () => {
    expect(at({}, [8, 3, 7, 7, 2, 5, 5, 5, 5, 8]).objective).toBeCloseTo(-306.58, 1);
  });

  it("sums each run's distance from a feasible length", () => {
    expect([1, 2, 3, 4, 5].map((length) => at({}, Array(length).fill(1)).violation)).toEqual([0, 1, 2, 1, 0]);
    expect(at({}, [1, 1, 2, 2, 2]).violation).toBe(3);
  });

  it("rewards single items by the base landscape", () => {
    const lead = (base: BrokenHill["base"]) =>
      Math.sign(at({ base }, [1, 2]).objective - at({ base }, [7, 8]).objective);
    expect([lead("guiding"), lead("neutral"), lead("deceptive")]).toEqual([1, 0, -1]);
  });

  it.each(["guiding", "neutral", "deceptive"] as const)(
    "has the optimum that brute force finds on the %s landscape",
    (base) => {
      for (const [length, items, bestRun, offset, constrainedness] of [
        [7, 3, 3, 1, 1],
        [8, 3, 4, 1, 2],
        [7, 3, 3, 1, 2],
        [6, 4, 2, 2, 1],
        [9, 2, 4, 2, 1],
      ]) {
        const hill = { length, items, bestRun, offset, constrainedness, base };
        const problem = brokenHillProblem(hill);
        const all = Array.from({ length: items ** length }, (_, code) =>
          evaluateAt(
            problem,
            [...code.toString(items).padStart(length, "0")].map((digit) => +digit + 1),
          ),
        );
        expect(brokenHillOptimum(hill)).toBeCloseTo(
          -Math.min(...all.filter(({ violation }) => violation === 0).map(({ objective }) => objective)),
          9,
        );
      }
    },
  );

  it("has the paper's 70 instances, whose optimum alternates the two highest items", () => {
    const hills = paperBrokenHills();
    expect(hills).toHaveLength(70);
    expect(brokenHillOptimum(hills[0])).toBe(3 * 80 ** 2 + 2 * 70 ** 2);
  });

  it("constructs feasible points", () => {
    for (const hill of paperBrokenHills()) {
      const [problem, point] = [brokenHillProblem(hill), new Float64Array(50)];
      problem.constructFeasible!(point, new Random(problem.name));
      expect(evaluateAt(problem, point).violation).toBe(0);
    }
  });
});
