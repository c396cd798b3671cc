import type { Quality } from "../../problem/quality.js";

/** Whether one point is better than another by more than a share of the value that decides. */
export function gainsOn(one: Quality, other: Quality, share: number): boolean {
  return one.violation === other.violation
    ? one.objective < other.objective - share * Math.abs(other.objective)
    : one.violation < other.violation * (1 - share);
}
