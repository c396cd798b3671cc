import type { Random } from "../../src/numeric/random.js";
import { dot } from "../../src/numeric/statistics.js";

/** U·S·V with random orthogonal U and V, and singular values from 1 to `condition`. */
export function randomMatrix(size: number, condition: number, random: Random): number[][] {
  const left = randomOrthogonal(size, random);
  const right = randomOrthogonal(size, random);
  const singular = left.map((_, index) => condition ** (index / Math.max(1, size - 1)));
  return left.map((row) =>
    right.map((column) =>
      dot(
        row.map((value, at) => value * singular[at]),
        column,
      ),
    ),
  );
}

/** Gram–Schmidt on normal vectors. */
function randomOrthogonal(size: number, random: Random): number[][] {
  const rows: number[][] = [];
  while (rows.length < size) {
    let row = Array.from({ length: size }, () => random.normal());
    for (const earlier of rows) {
      const overlap = dot(row, earlier);
      row = row.map((value, at) => value - overlap * earlier[at]);
    }
    const norm = Math.hypot(...row);
    rows.push(row.map((value) => value / norm));
  }
  return rows;
}
