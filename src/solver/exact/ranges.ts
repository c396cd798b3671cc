// The sizes of numbers that HiGHS can be trusted with.
import type { Column, Program, Row } from "./program.js";

/** The least `small_matrix_value` that HiGHS accepts, and its `large_matrix_value`. */
export const SMALLEST_WEIGHT = 1e-12;
const LARGEST_WEIGHT = 1e15;
/** Well above the tolerance within which HiGHS takes a slope for none. */
const SMALLEST_COST = 1e-6;
/** HiGHS reads a bound of this size as infinite. */
const SOLVER_INFINITY = 1e20;
/** It counts through a whole number's range in 32 bits, and never returns once they overflow. */
const LARGEST_WHOLE = 1e9;
/** Beyond these, rounding comes near the solver's tolerances. */
export const TRUSTED_SPREAD = 1e6;
export const TRUSTED_VALUE = 1e9;
/** A row of more columns has other ways to hold than to pass a value on. */
const LONGEST_LINK = 3;

/** Whether HiGHS would read every weight as it is, and infer no bound that it cannot count to. */
export function isWithinRange({ columns, rows, cost }: Program): boolean {
  const fits = (weights: Map<number, number>, smallest: number): boolean => {
    const [least, most] = sizesOf(weights);
    const scale = scaleOf(weights);
    return least * scale > smallest && most * scale < LARGEST_WEIGHT;
  };
  const opened = columns.map(withoutHugeBounds);
  const staysCountable = (row: Row): boolean => {
    const size = sizeOf(row, opened);
    return [...row.weights].every(([at, weight]) => {
      const { isWhole, lower, upper } = opened[at];
      return !isWhole || upper - lower < Infinity || weight === 0 || size <= LARGEST_WHOLE * Math.abs(weight);
    });
  };
  return (
    fits(cost, SMALLEST_COST) &&
    columns.every(({ isWhole, lower, upper }) => !isWhole || Math.max(lower, -upper) <= LARGEST_WHOLE) &&
    rows.every((row) => fits(row.weights, SMALLEST_WEIGHT) && staysCountable(row))
  );
}

/** Whether a row's weights lie so far apart that its light terms are lost in the tolerances of its heavy ones. */
export function isLopsided({ weights }: Row): boolean {
  const [least, most] = sizesOf(weights);
  return most > TRUSTED_SPREAD * least;
}

/**
 * Whether tolerances could be what makes HiGHS find the rows infeasible: a row's weights lie far apart, or a value
 * may have to be huge, because of a limit or because rows multiply it along a chain of columns with no bound.
 */
export function isDelicate({ columns, rows }: Program): boolean {
  const isOpen = (at: number): boolean => columns[at].upper - columns[at].lower > TRUSTED_VALUE;
  let growth = 1;
  for (const row of rows) {
    const [least, most] = sizesOf(row.weights);
    if (most === 0) continue;
    if (isLopsided(row) || finiteSize(row) > TRUSTED_VALUE * least) return true;
    if (row.weights.size <= LONGEST_LINK && [...row.weights.keys()].some(isOpen)) growth *= most / least;
  }
  return growth > TRUSTED_VALUE;
}

/** The column as HiGHS is given it. A solution that passes a bound which was left out is none of the program. */
export function withoutHugeBounds({ lower, upper, isWhole }: Column): Column {
  const largest = isWhole ? LARGEST_WHOLE : SOLVER_INFINITY;
  return {
    lower: lower <= -largest ? -Infinity : lower,
    upper: upper >= largest ? Infinity : upper,
    isWhole,
  };
}

/** Whether HiGHS is blind to some bound of a column or a row. */
export function hasHugeBound({ columns, rows }: Program): boolean {
  const isCut = (column: Column): boolean => {
    const { lower, upper } = withoutHugeBounds(column);
    return lower !== column.lower || upper !== column.upper;
  };
  return columns.some(isCut) || rows.some((row) => finiteSize(row) * scaleOf(row.weights) >= SOLVER_INFINITY);
}

/** The most that a row's terms and its limit can add up to, as far as bounds say. */
export function sizeOf(row: Row, columns: readonly Column[]): number {
  let size = finiteSize(row);
  for (const [at, weight] of row.weights) size += Math.abs(weight) * finiteSize(columns[at]);
  return size;
}

/** The solver's tolerances are absolute, so weights are brought near 1, by a power of two that rounds nothing. */
export function scaleOf(weights: Map<number, number>): number {
  const [least, most] = sizesOf(weights);
  return most === 0
    ? 1
    : 2 ** -Math.round(Math.log2(Math.min(Math.max(1, least), Math.sqrt(least) * Math.sqrt(most))));
}

export function sizesOf(weights: Map<number, number>): [least: number, most: number] {
  let [least, most] = [Infinity, 0];
  for (const weight of weights.values())
    if (weight !== 0) [least, most] = [Math.min(least, Math.abs(weight)), Math.max(most, Math.abs(weight))];
  return [least, most];
}

function finiteSize({ lower, upper }: Column | Row): number {
  return Math.max(lower > -Infinity ? Math.abs(lower) : 0, upper < Infinity ? Math.abs(upper) : 0);
}
