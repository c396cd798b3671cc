import { expect } from "vitest";
import { Random } from "../../src/numeric/random.js";
import { dot } from "../../src/numeric/statistics.js";
import { RunMemory } from "../../src/search/memory.js";
import { Projection } from "../../src/search/repair/projection.js";
import { toSparseRows } from "../../src/search/repair/sparse-rows.js";

export type Linear = [rows: number[][], lower: number[], upper: number[], point: number[]];

/** Projects onto linear constraints within the unit box, twice, as the second time reuses the factor. */
export function project([rows, lower, upper, start]: Linear, scale = start.map(() => 1)) {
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
export function randomProblem(seed: number): Linear {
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
