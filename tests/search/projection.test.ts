import { execFileSync } from "node:child_process";
import { expect, it } from "vitest";
import { Random } from "../../src/numeric/random.js";
import { dot } from "../../src/numeric/statistics.js";
import { RunMemory } from "../../src/search/memory.js";
import { Projection } from "../../src/search/repair/projection.js";
import { toSparseRows } from "../../src/search/repair/sparse-rows.js";
import { toJson } from "../../src/store/packing.js";
import { describeWith } from "../support/requirements.js";

type Linear = [rows: number[][], lower: number[], upper: number[], point: number[]];

/** Projects onto linear constraints within the unit box, twice, as the second time reuses the factor. */
function project([rows, lower, upper, start]: Linear, scale = start.map(() => 1)) {
  const shape = {
    name: "",
    variables: start.map(() => ({ name: "x", type: "real" as const, lower: 0, upper: 1 })),
    constraints: rows.map((_, at) => ({ name: "c", lower: lower[at], upper: upper[at] })),
    maximize: false,
    equalityTolerance: 1e-4,
  };
  const memory = new RunMemory();
  const projection = new Projection(
    { shape, memory },
    toSparseRows(rows.map((row) => [...row.keys()].filter((at) => row[at] !== 0))),
  );
  projection.prepare(Float64Array.from(rows.flat().filter(Boolean)), Float64Array.from(scale));
  const [first, second] = [0, 1].map(() => {
    const point = Float64Array.from(start);
    projection.project(
      point,
      Float64Array.from(rows, (row) => dot(row, start)),
    );
    return [...point];
  });
  memory.release();
  expect(second).toEqual(first);
  return first;
}

/** Sparse equalities, inequalities and ranges around a planted point. */
function randomProblem(seed: number): Linear {
  const random = new Random("projection", seed);
  const size = 2 + random.below(14);
  const planted = Array.from({ length: size }, () => random.next());
  const rows = Array.from({ length: 1 + random.below(20) }, () => {
    const forced = random.below(size);
    return planted.map((_, at) => (at === forced || random.next() < 0.3 ? random.normal() : 0));
  });
  const bounds = rows.map((row, at) => {
    const body = dot(row, planted);
    if (at < size / 2 && random.next() < 0.5) return [body, body];
    return random.pick([
      [-Infinity, body + 0.1],
      [body - 0.1, Infinity],
      [body - 0.2, body + 0.05],
    ]);
  });
  return [
    rows,
    bounds.map(([lower]) => lower),
    bounds.map(([, upper]) => upper),
    planted.map(() => random.pick([0, 1, random.next()])),
  ];
}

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
