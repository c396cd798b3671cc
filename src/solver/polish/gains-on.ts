import type { Quality } from "../../problem/quality.js";

/** A move must gain this share, well above where descents end, or the reals' last digits would keep a search going. */
export const LEAST_GAIN = 1e-7;

/** Whether one point is better than another by more than a share of the value that decides. */
export function gainsOn(one: Quality, other: Quality, share: number): boolean {
  return one.violation === other.violation
    ? one.objective < other.objective - share * Math.abs(other.objective)
    : one.violation < other.violation * (1 - share);
}
