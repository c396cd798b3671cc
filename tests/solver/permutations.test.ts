import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { Random } from "../../src/numeric/random.js";
import type { Problem } from "../../src/problem/problem.js";
import { feasibilityFirst } from "../../src/problem/quality.js";
import { runSearch } from "../../src/problem/search.js";
import { OPTIMIZER_IDS } from "../../src/search/optimizers/index.js";
import { solveSearch } from "../../src/solver/solve.js";
import type { SolverPlan } from "../../src/solver/stages.js";
import { buildProblem } from "../../training/benchmarks/instance.js";
import { evaluateAt, isValidPoint, ORDERS, problemOf } from "../support/problems.js";

const range = (length: number) => [...Array(length).keys()];
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const order = (size: number) => ({ name: "p", type: "permutation", size });
const search = (problem: Problem, budget: number, seed = 1, plan: Partial<SolverPlan> = {}) =>
  runSearch(solveSearch(problem, { budget, random: new Random(seed), ...plan }), problem);
const allOrders = (values: number[]): number[][] =>
  values.length === 0
    ? [[]]
    : values.flatMap((value, at) => allOrders(values.toSpliced(at, 1)).map((rest) => [value, ...rest]));

it.each([1, 2, 3])("finds the best tour of 32 scrambled towns on a circle, with seed %d", (seed) => {
  const angle = new Random("towns", seed).shuffle(range(32)).map((town) => (town * Math.PI) / 16);
  const problem = problemOf({
    parameters: { D: angle.map((a) => angle.map((b) => 2 * Math.abs(Math.sin((a - b) / 2)))) },
    variables: [order(32)],
    minimize: "sum(D[p, np.roll(p, -1)])",
  });
  expect(search(problem, 200_000, seed).best.objective).toBeCloseTo(64 * Math.sin(Math.PI / 32), 9);
});

it("finds a planted assignment of 16 machines to the cells of a grid", () => {
  const cells = range(16).map((cell) => [cell % 4, cell >> 2]);
  const D = cells.map(([x, y]) => cells.map(([u, v]) => Math.abs(x - u) + Math.abs(y - v)));
  const planted = new Random("cells").shuffle(range(16));
  // Only the 24 pairs that the planted layout makes neighbours have a flow.
  const F = planted.map((a) => planted.map((b) => Number(D[a][b] === 1)));
  const problem = problemOf({
    parameters: { D, F },
    variables: [order(16)],
    minimize: "sum(F[i, j] * D[p[i], p[j]] for i in range(16) for j in range(i))",
  });
  expect(search(problem, 30_000).best.objective).toBe(24);
});

it("schedules jobs by Smith's rule, while it sets a real variable beside them", () => {
  const random = new Random("jobs");
  const [time, weight] = range(2).map(() => range(15).map(() => 1 + random.below(50)));
  const best = range(15).sort((a, b) => time[a] / weight[a] - time[b] / weight[b]);
  const least = sum(
    best.map((job, turn) => weight[job] * sum(best.slice(0, turn + 1).map((at) => time[at]))),
  );
  const problem = problemOf({
    parameters: { time, weight },
    variables: [{ name: "speed", lower: 1, upper: 5 }, order(15)],
    minimize: "weight[p] @ np.cumsum(time[p]) / speed",
    constraints: ["speed**2 <= 4"],
  });
  expect(search(problem, 20_000).best).toEqual({ objective: expect.closeTo(least / 2, 2), violation: 0 });
});

it("meets the equalities of a magic square", () => {
  const problem = problemOf({
    variables: [order(16)],
    definitions: { M: "p.reshape(4, 4)" },
    minimize: "p[0]",
    constraints: ["M.sum(axis=0) == 30", "M.sum(axis=1) == 30"],
  });
  expect(search(problem, 30_000).best.violation).toBe(0);
});

it("finds the best of all the example's tours", () => {
  const problem = buildProblem({ problem: readFileSync("examples/tour.yaml", "utf8") });
  const [{ objective }] = allOrders(range(8))
    .map((tour) => evaluateAt(problem, tour))
    .sort(feasibilityFirst);
  expect(search(problem, 5000)).toMatchObject({
    best: { objective: expect.closeTo(objective, 9), violation: 0 },
    method: { optimizer: "ga" },
  });
});

it.each(OPTIMIZER_IDS)("keeps every permutation valid through all the stages, with %s", (optimizer) => {
  const problem = problemOf(ORDERS);
  const size = problem.variables.length;
  let invalid = 0;
  const evaluate: Problem["evaluate"] = (points, count, values) => {
    for (let at = 0; at < count; at++)
      invalid += Number(!isValidPoint(problem, [...points.subarray(at * size, (at + 1) * size)]));
    problem.evaluate(points, count, values);
  };
  expect(search({ ...problem, evaluate }, 6000, 1, { optimizer }).best.violation).toBe(0);
  expect(invalid).toBe(0);
});

it("only anneals a pure permutation, unless the plan is of the released version or names an optimiser", () => {
  const problem = problemOf({ variables: [order(12)], minimize: "np.arange(12) @ (p * np.roll(p, 1))" });
  // What release 1.0.0 gives.
  const released = search(problem, 300, 1, { version: 1 });
  expect([...released.bestPoint]).toEqual([9, 8, 5, 6, 3, 4, 2, 7, 1, 10, 0, 11]);
  expect(released.method.spent).toEqual({ survey: 0, evolution: 75, polish: 225 });
  expect(search(problem, 300, 1, { version: 2 }).method.spent).toEqual({
    survey: 0,
    evolution: 0,
    polish: 300,
  });
  expect(search(problem, 300, 1, { version: 2, optimizer: "ga" }).method.spent.evolution).toBeGreaterThan(0);
});
