import { execFileSync } from "node:child_process";
import { expect, it } from "vitest";
import { Random } from "../../src/numeric/random.js";
import { dot } from "../../src/numeric/statistics.js";
import { toJson } from "../../src/store/packing.js";
import { project, randomProblem } from "../support/projection.js";
import { describeWith } from "../support/requirements.js";

const near = (values: number[], digits = 6) => values.map((value) => expect.closeTo(value, digits));

describeWith("scipy", "the projection", (python) => {
  it("is the shortest step, as SciPy finds it", () => {
    const problems = Array.from({ length: 400 }, (_, seed) => randomProblem(seed));
    const expected = JSON.parse(
      execFileSync(python, ["tests/search/shortest_step.py"], { input: toJson(problems), encoding: "utf8" }),
    );
    problems.forEach((problem, seed) =>
      expect(project(problem), `seed ${seed}`).toEqual(near(expected[seed], 4)),
    );
  });
});

it("ends inside every inequality, and not merely near it", () => {
  for (let seed = 0; seed < 300; seed++) {
    const problem = randomProblem(seed);
    const [rows, lower, upper] = problem;
    const point = project(problem);
    rows.forEach((row, at) => {
      const body = dot(row, point);
      if (lower[at] === upper[at]) expect(body).toBeCloseTo(lower[at], 6);
      else expect(body >= lower[at] && body <= upper[at], `seed ${seed}`).toBe(true);
    });
  }
});

it("projects onto the simplex, with the variables that reach a bound exactly on it", () => {
  expect(project([[[1, 1, 1, 1]], [1], [1], [0.9, 0.8, 0.1, 0.05]])).toEqual([...near([0.55, 0.45]), 0, 0]);
});

it("moves each variable by the square of its scale, and one of scale 0 not at all", () => {
  expect(project([[[1, 1, 1]], [0.8], [0.8], [0.1, 0.1, 0.1]], [1, 2, 0])).toEqual([
    ...near([0.2, 0.5]),
    0.1,
  ]);
});

it("takes rows that repeat one another in its stride", () => {
  const rows = [
    [1, 1, 0],
    [0, 0, 1],
    [2, 2, 2],
  ];
  expect(project([rows, [1, 0.5, 3], [1, 0.5, 3], [0.2, 0.4, 0.9]])).toEqual(near([0.4, 0.6, 0.5]));
});

it("meets rows that contradict one another halfway, and puts the bounds first", () => {
  expect(project([[[1], [1]], [0.6, -Infinity], [Infinity, 0.4], [0.1]])).toEqual(near([0.5], 3));
  expect(project([[[1, 1]], [3], [3], [0.2, 0.4]])).toEqual([1, 1]);
});

it("sorts out hundreds of violated inequalities", () => {
  const random = new Random("chain");
  const start = Array.from({ length: 200 }, () => random.next());
  const rows = start.slice(1).map((_, row) => start.map((_, at) => +(at === row) - +(at === row + 1)));
  const point = project([rows, rows.map(() => -Infinity), rows.map(() => 0), start]);
  expect(point).toEqual(point.toSorted((a, b) => a - b));
});
