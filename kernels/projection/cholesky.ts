// The factor L of the active rows' products with one another, over the free variables. Row i of L is zero before
// `firstColumns[i]`, so constraints that share no variable, or only with their neighbours, cost little.
import { Reals } from "../arrays";
import { cosines, factor, firstColumns, mostActive, sines } from "./state";

/**
 * Added to the diagonal. It lets a row be missed at a steep price, so that rows which depend on one another need no
 * special care, and rows which contradict one another are met as nearly as they can be.
 */
export const ELASTICITY: f64 = 1e-12;

export function factorRow(row: i32): Reals {
  return factor.from(row * mostActive);
}

/** Solves L·x = b in place, and returns the squared length of x. */
export function solveForward(size: i32, vector: Reals): f64 {
  let squares: f64 = 0;
  for (let row = 0; row < size; row++) {
    const values = factorRow(row);
    let value = vector[row];
    for (let column = firstColumns[row]; column < row; column++) value -= values[column] * vector[column];
    if (value !== 0) value /= values[row];
    vector[row] = value;
    squares += value * value;
  }
  return squares;
}

/** Solves Lᵀ·x = b in place. */
export function solveBackward(size: i32, vector: Reals): void {
  for (let row = size - 1; row >= 0; row--) {
    if (vector[row] === 0) continue;
    const values = factorRow(row);
    const value = vector[row] / values[row];
    vector[row] = value;
    for (let column = firstColumns[row]; column < row; column++) vector[column] -= values[column] * value;
  }
}

/** Turns L·Lᵀ into L·Lᵀ + sign·w·wᵀ, where w is `change` from index `start` on (Golub and Van Loan, 6.5.4). */
export function changeByRankOne(start: i32, size: i32, change: Reals, sign: f64): void {
  for (let row = start; row < size; row++) {
    const values = factorRow(row);
    let rest = change[row];
    for (let column = max(start, firstColumns[row]); column < row; column++) {
      const value = (values[column] + sign * sines[column] * rest) / cosines[column];
      rest = cosines[column] * rest - sines[column] * value;
      values[column] = value;
    }
    cosines[row] = 1;
    sines[row] = 0;
    if (rest === 0) continue;
    const diagonal = sqrt(max(ELASTICITY, values[row] * values[row] + sign * rest * rest));
    cosines[row] = diagonal / values[row];
    sines[row] = rest / values[row];
    values[row] = diagonal;
  }
}

/** Takes out one row and column. `scratch` is overwritten. */
export function removeFromFactor(removed: i32, size: i32, scratch: Reals): void {
  for (let row = removed; row < size - 1; row++) {
    const source = factorRow(row + 1);
    const target = factorRow(row);
    const first = firstColumns[row + 1];
    scratch[row] = first <= removed ? source[removed] : 0;
    firstColumns[row] = first - i32(first > removed);
    for (let column = firstColumns[row]; column <= row; column++)
      target[column] = source[column + i32(column >= removed)];
  }
  changeByRankOne(removed, size - 1, scratch, 1);
}

/** Copies the first rows of one factor over those of another. */
export function copyFactor(size: i32, from: Reals, to: Reals): void {
  for (let row = 0; row < size; row++) {
    for (let at = row * mostActive + firstColumns[row], end = row * mostActive + row; at <= end; at++)
      to[at] = from[at];
  }
}
