import { expect, it } from "vitest";
import { QuadraticProgram } from "../../src/numeric/quadratic-program.js";
import { Random } from "../../src/numeric/random.js";

/** The program is convex, so these conditions prove the optimum. */
it("meets the conditions of optimality, with rows that repeat or contradict one another", () => {
  const random = new Random(1);
  const faults: string[] = [];
  let paid = 0;
  for (let trial = 0; trial < 400; trial++) {
    const size = 1 + random.below(7);
    const total = size + random.below(10);
    const price = random.pick([0.5, 5, 1000]);
    const program = new QuadraticProgram(size, total - size);
    const { rowStart, columns, entries, low, high, solution, multipliers } = program;
    for (let row = 0; row < total; row++) {
      const start = rowStart[row];
      const repeats = row > size && random.next() < 0.2;
      for (let at = 0; row >= size && at < size; at++) {
        columns[start + at] = at;
        entries[start + at] = repeats ? entries[start + at - size] : random.normal();
        rowStart[row + 1] = start + size;
      }
      low[row] = random.between(-1, 0.5);
      high[row] = low[row] + random.pick([0, 0.3, 2, Infinity]);
    }
    const gradient = Float64Array.from(solution, () => 3 * random.normal());
    const root = new Float64Array(size * size).map(
      (_, at) => +(at % (size + 1) === 0) + random.between(-0.1, 0.1),
    );
    program.solve(gradient, root, price);
    paid += +program.missesRows;

    const pull = gradient.map((slope) => -slope);
    multipliers.forEach((multiplier, row) => {
      for (let at = rowStart[row]; at < rowStart[row + 1]; at++)
        pull[columns[at]] += multiplier * entries[at];
      const value = program.product(row);
      const cap = row < size ? Infinity : price;
      const least = value < low[row] - 1e-7 ? cap : value < high[row] - 1e-7 ? 0 : -cap;
      const most = value > high[row] + 1e-7 ? -cap : value > low[row] + 1e-7 ? 0 : cap;
      if (!(multiplier >= least - 1e-7 && multiplier <= most + 1e-7)) faults.push(`${trial}: row ${row}`);
    });
    const expected = new Float64Array(size);
    for (let first = 0; first < root.length; first += size) {
      const weight = pull.reduce((sum, value, at) => sum + value * root[first + at], 0);
      for (let at = 0; at < size; at++) expected[at] += weight * root[first + at];
    }
    if (!expected.every((value, at) => Math.abs(value - solution[at]) < 1e-6))
      faults.push(`${trial}: solution`);
  }
  expect(faults).toEqual([]);
  expect(paid).toBeGreaterThan(50);
  expect(paid).toBeLessThan(350);
});
