import { quantileOfSorted, sortedCopy } from "../../numeric/statistics.js";

/** Ratios beyond this many powers of ten say nothing more, and 0 would have no logarithm. */
export const MOST_DECADES = 12;

/** The range of the middle 80% of the values, or all of it where that is 0. NaN for no values. */
export function spread(values: readonly number[]): number {
  const sorted = sortedCopy(values);
  const between = (low: number, high: number): number =>
    quantileOfSorted(sorted, high) - quantileOfSorted(sorted, low);
  return between(0.1, 0.9) || between(0, 1);
}

/** log10 of a ratio, kept finite where one side is 0. NaN where both are. */
export function decades(value: number, reference = 1): number {
  return Math.max(-MOST_DECADES, Math.min(MOST_DECADES, Math.log10(value / reference)));
}

/** Like a logarithm for differences of either sign: 0 at none, about ±6 at one `scale`. */
export function signedDecades(difference: number, scale: number): number {
  return Math.sign(difference) * Math.min(MOST_DECADES, Math.log10(1 + (1e6 * Math.abs(difference)) / scale));
}
