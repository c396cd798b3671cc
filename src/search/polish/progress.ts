import { isBetter, type Quality } from "../../problem/quality.js";
import type { HeldPoint } from "../repair/held-point.js";

/** What a local search may still spend. Both change as the search goes on. */
export interface Allowance {
  evaluations(): number;
  /** The most multiplications, those so far included, since the algebra is dense. */
  work(): number;
}

export function copyPoint(from: HeldPoint, to: HeldPoint): void {
  to.point.set(from.point);
  to.bodies.set(from.bodies);
  to.objective = from.objective;
  to.violation = from.violation;
}

export function keepIfBetter(candidate: HeldPoint, best: HeldPoint): void {
  if (isBetter(candidate.objective, candidate.violation, best)) copyPoint(candidate, best);
}

/** Whether one point is better than another by more than a share of the value that decides. */
export function gainsOn(one: Quality, other: Quality, share: number): boolean {
  return one.violation === other.violation
    ? one.objective < other.objective - share * Math.abs(other.objective)
    : one.violation < other.violation * (1 - share);
}
