import type { Work } from "./work.js";
import { dot } from "./statistics.js";

type Range = readonly [lower: number, upper: number];

export interface DenseRow {
  weights: Float64Array;
  range: Range;
}

const SMALLEST_PIVOT = 1e-10;
const TOLERANCE = 1e-10;
/** Tableau entries updated in one step of work. */
export const ENTRIES_PER_STEP = 40;

/**
 * Looks for multipliers y, one for each row, that show that no x within `box` keeps every row within its range:
 * Σ y·row cannot fall as low as the ranges demand (Farkas' lemma). They are rounded, so the caller must verify them.
 * This is the general simplex method of Dutertre and de Moura (2006), which needs no objective.
 */
export function findFarkasMultipliers(
  rows: readonly DenseRow[],
  box: readonly Range[],
  work: Work,
): Float64Array | undefined {
  const width = box.length;
  const scales = rows.map(({ weights }) => weights.reduce((a, b) => Math.max(a, Math.abs(b)), 0) || 1);
  // The unknowns are the columns, and then the rows' scaled values. Each basic one is a sum of the others.
  const ranges = [
    ...box,
    ...rows.map(({ range }, at): Range => [range[0] / scales[at], range[1] / scales[at]]),
  ];
  const tableau = rows.map(({ weights }, at) => weights.map((weight) => weight / scales[at]));
  const basic = rows.map((_, at) => width + at);
  const free = box.map((_, at) => at);
  const values = Float64Array.from(box, ([lower, upper]) => Math.min(Math.max(0, lower), upper));

  for (let pivots = 0; work.spend(1 + (2 * rows.length * width) / ENTRIES_PER_STEP); pivots++) {
    // The greedy choices are quick but can cycle, which Bland's rule cannot.
    const isGreedy = pivots < 2 * ranges.length;
    let [row, target, direction, priority] = [-1, 0, 0, -Infinity];
    for (let at = 0; at < rows.length; at++) {
      const value = dot(tableau[at], values);
      const nearest = Math.min(Math.max(value, ranges[basic[at]][0]), ranges[basic[at]][1]);
      const miss = Math.abs(nearest - value);
      const own = isGreedy ? miss : -basic[at];
      if (miss > TOLERANCE * (1 + Math.abs(nearest)) && own > priority)
        [row, target, direction, priority] = [at, nearest, Math.sign(nearest - value), own];
    }
    if (row < 0) return undefined;

    let column = -1;
    priority = -Infinity;
    for (let at = 0; at < width; at++) {
      const slope = direction * tableau[row][at];
      const canMove = slope > 0 ? values[at] < ranges[free[at]][1] : values[at] > ranges[free[at]][0];
      const own = isGreedy ? Math.abs(slope) : -free[at];
      if (canMove && Math.abs(slope) > SMALLEST_PIVOT && own > priority) [column, priority] = [at, own];
    }
    if (column < 0) {
      const multipliers = new Float64Array(rows.length);
      if (basic[row] >= width) multipliers[basic[row] - width] = -direction;
      tableau[row].forEach((slope, at) => {
        if (free[at] >= width && Math.abs(slope) > SMALLEST_PIVOT)
          multipliers[free[at] - width] = direction * slope;
      });
      return multipliers.map((multiplier, at) => multiplier / scales[at]);
    }
    pivot(tableau, row, column);
    [basic[row], free[column], values[column]] = [free[column], basic[row], target];
  }
  return undefined;
}

function pivot(tableau: readonly Float64Array[], row: number, column: number): void {
  const solved = tableau[row];
  const inverse = 1 / solved[column];
  for (let at = 0; at < solved.length; at++) solved[at] *= -inverse;
  solved[column] = inverse;
  for (const other of tableau) {
    const factor = other[column];
    if (other === solved || factor === 0) continue;
    other[column] = 0;
    for (let at = 0; at < solved.length; at++) other[at] += factor * solved[at];
  }
}
