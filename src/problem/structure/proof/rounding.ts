import type { Interval } from "../../presolve/intervals.js";

/** Far more than the relative error of any one operation, the compiled sines and powers included. */
export const RELATIVE_ERROR = 1e-11;
/** Covers what underflow loses. */
export const TINY = 1e-300;
const HUGE = 1e300;

/** Moves each end outwards by its margin. An end that is NaN or has overflowed inwards teaches nothing. */
export function widen(lower: number, upper: number, below: number, above: number): Interval {
  const least = lower - below - TINY;
  const most = upper + above + TINY;
  return [
    least >= -HUGE ? Math.min(least, HUGE) : -Infinity,
    most <= HUGE ? Math.max(most, -HUGE) : Infinity,
  ];
}

export function outward([lower, upper]: Interval): Interval {
  return widen(lower, upper, RELATIVE_ERROR * Math.abs(lower), RELATIVE_ERROR * Math.abs(upper));
}

/** For a result, whose sign no rounding can change. */
export function outwardKeepingSign(range: Interval): Interval {
  const [lower, upper] = outward(range);
  return [range[0] >= 0 ? Math.max(0, lower) : lower, range[1] <= 0 ? Math.min(0, upper) : upper];
}

/** The most that rounding can add to a sum of so many products, as a share of the sum of their sizes. */
export function sumError(count: number): number {
  return 2 * (count + 2) * Number.EPSILON;
}

export function holdsZero([lower, upper]: Interval): boolean {
  return lower <= 0 && upper >= 0;
}

export function isFiniteRange([lower, upper]: Interval): boolean {
  return lower > -Infinity && upper < Infinity;
}

export function areDisjoint(a: Interval, b: Interval): boolean {
  return a[1] < b[0] || b[1] < a[0];
}
