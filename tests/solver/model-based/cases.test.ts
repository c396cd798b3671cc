import { describe, expect, test } from "vitest";
import { hypervolume } from "../../../src/numeric/hypervolume.js";
import { type EvaluatedPoint, evaluatePoint } from "../../../src/problem/evaluated-point.js";
import { suitsModels } from "../../../src/solver/model-based/suits-models.js";
import { KNAPSACK, ORDERS, problemOf } from "../../support/problems.js";
import {
  bestOf,
  blackBox,
  DIVERGING_DUCT,
  gradeCuts,
  JOINT_RULES,
  JUMP,
  network,
  ONE_SIMULATOR,
  reals,
  run,
} from "./simulators.js";

const feasibleAt = (objective: number, digits: number) => ({
  objective: expect.closeTo(objective, digits),
  violation: 0,
});
const failures = (journal: EvaluatedPoint[]) =>
  journal.filter(({ violation }) => violation === Infinity).length;

describe.each([1, 2])("with seed %i", (seed) => {
  test("one simulator for the objective and two constraints is solved in 40 runs", () => {
    expect(bestOf(run(ONE_SIMULATOR, 40, { seed }))).toMatchObject(feasibleAt(1.15561, 4));
  });

  test("eight at once solve it in a third of the rounds", () => {
    const roundsWith = (batchSize: number) => {
      const journal = run(ONE_SIMULATOR, 80, { seed, batchSize });
      const solved = journal.findIndex(
        ({ objective, violation }) => violation === 0 && objective < 1.15561 + 1e-4,
      );
      expect(solved).toBeGreaterThan(0);
      return Math.floor(solved / batchSize) + 1;
    };
    expect(3 * roundsWith(8)).toBeLessThanOrEqual(roundsWith(1));
  });

  test("an optimum on the edge of the crashes is reached, and most runs succeed", () => {
    const journal = run(DIVERGING_DUCT, 200, { seed });
    expect(bestOf(journal)).toMatchObject(feasibleAt(1.15991, 2));
    expect(failures(journal)).toBeLessThan(200 / 3);
  });

  test("no point breaks the known constraints, from a start that does, and in batches", () => {
    const start = Float64Array.of(10, 170, 90, 90, 90, 90);
    for (const setup of [{}, { start, batchSize: 4 }]) {
      const journal = run(JUMP, 100, { seed, known: JOINT_RULES, ...setup });
      expect(journal.filter(({ point }) => evaluatePoint(JOINT_RULES, point).violation > 0)).toEqual([]);
      expect(bestOf(journal)).toMatchObject(feasibleAt(-2.52788, 3));
    }
  });

  test.each(["log", undefined] as const)(
    "rates that act by their logarithm are tuned, with the scale %s",
    (scale) => {
      expect(bestOf(run(network(scale), 100, { seed }))).toMatchObject(feasibleAt(0.118635, 3));
    },
  );

  test("thresholds on a staircase come within 1% of their optimum", () => {
    const { problem, rising, optimum } = gradeCuts(seed);
    expect(bestOf(run(problem, 1000, { seed, known: rising })).objective).toBeLessThan(1.01 * optimum);
  });
});

test("wide plateaus, as from trees, are crossed", () => {
  const problem = blackBox(reals(4, 0, 1), 0, (x) => [
    x.reduce((sum, own, at) => sum + (Math.floor(8 * own) - 2 * at) ** 2, 0),
  ]);
  expect(bestOf(run(problem, 150)).objective).toBe(0);
});

test("failures by chance do not fence off the optimum", () => {
  let calls = 0;
  const problem = blackBox(reals(4, 0, 1), 0, (x) => [
    ++calls % 5 === 0 ? NaN : x.reduce((sum, own) => sum + Math.cosh(3 * own - 2.4), 0),
  ]);
  expect(bestOf(run(problem, 80)).objective).toBeCloseTo(4, 3);
});

test("Hock and Schittkowski's problem 71, with its equality, is solved", () => {
  const problem = problemOf({
    variables: [{ name: "x", size: 4, lower: 1, upper: 5 }],
    minimize: "x[0] * x[3] * (x[0] + x[1] + x[2]) + x[2]",
    constraints: ["x[0] * x[1] * x[2] * x[3] >= 25", "x @ x == 40"],
  });
  expect(bestOf(run(problem, 50))).toMatchObject(feasibleAt(17.014, 2));
});

test("a known equality holds at every point", () => {
  const variables = [{ name: "x", size: 4, lower: 0, upper: 1 }];
  const known = problemOf({ variables, minimize: "0", constraints: ["sum(x) == 1"] });
  const journal = run(problemOf({ variables, minimize: "sum(np.exp(x) * np.exp(x))" }), 40, { known });
  expect(journal.filter(({ point }) => evaluatePoint(known, point).violation > 0)).toEqual([]);
  expect(bestOf(journal).objective).toBeCloseTo(4 * Math.exp(0.5), 2);
});

test("a knapsack takes one step after its first slopes", () => {
  expect(bestOf(run(problemOf(KNAPSACK), 8))).toMatchObject({ objective: -38, violation: 0 });
});

test("categories without an order are chosen together with the numbers that suit them", () => {
  const values = ["steel", "glass", "wood", "brick"];
  const kinds = ["wall", "roof"].map((name) => ({
    name,
    type: "categorical" as const,
    lower: 0,
    upper: 3,
    values,
  }));
  const problem = blackBox([...kinds, ...reals(2, 0, 1)], 0, ([wall, roof, x, y]) => [
    [0.3, 0.1, 0, 0.2][wall] +
      [0.1, 0, 0.3, 0.2][roof] +
      (x - [0.2, 0.9, 0.4, 0.7][wall]) ** 2 +
      (y - x) ** 2,
  ]);
  expect(bestOf(run(problem, 80)).objective).toBeCloseTo(0, 4);
});

test("with two objectives, 80 evaluations find 97% of the hypervolume of ZDT2's concave front", () => {
  const problem = problemOf({
    variables: [{ name: "x", size: 5, lower: 0, upper: 1 }],
    definitions: { g: "1 + 9 * sum(x[1:]) / 4" },
    minimize: ["x[0]", "g - x[0]**2 / g"],
  });
  const found = run(problem, 80).map(({ objectives = [] }) => objectives);
  expect(hypervolume(found, [1.1, 1.1])).toBeGreaterThan(0.97 * (0.21 + 1 / 3));
});

test("the models are for few evaluations, and not for large budgets, huge problems or orders", () => {
  const withVariables = (count: number) => blackBox(reals(count, 0, 1), 0, () => [0]);
  expect(suitsModels(withVariables(7), 1000)).toBe(true);
  expect(suitsModels(withVariables(30), 500)).toBe(true);
  expect(suitsModels(withVariables(10), 10_000)).toBe(false);
  expect(suitsModels(withVariables(1000), 3000)).toBe(false);
  expect(suitsModels(problemOf(ORDERS), 100)).toBe(false);
});
