// What the two methods of sequential quadratic programming share: Powell's (1978) weights and his line search.

/** The share of its promise that a step must keep: the usual one for Armijo's rule (Nocedal and Wright 2006). */
export const SUFFICIENT_DECREASE = 1e-4;
/** A weight must be above its multiplier for a step towards the constraint to gain. A far higher one shortens steps. */
const PENALTY_OVER_MULTIPLIER = 1.2;
/** The shares of a failed trial that the next one keeps: at least, and where there is no value to judge by. */
const KEPT = { least: 0.1, ifUndefined: 0.3 };

/** A constraint's weight in the merit rises at once, and falls slowly. Where rows are missed, multipliers are prices. */
export function nextPenalty(last: number, multiplier: number, missesRows: boolean): number {
  const least = (missesRows ? 1 : PENALTY_OVER_MULTIPLIER) * Math.abs(multiplier);
  return Math.max(least, (least + last) / 2);
}

/** The factor on a trial that promised a fall in merit and brought `rise`, which leads to the minimum of a parabola. */
export function shortening(promised: number, rise: number): number {
  return rise < Infinity ? Math.max(KEPT.least, promised / (2 * (rise + promised))) : KEPT.ifUndefined;
}
