// What some runs reached, as trials and comparisons both report it.
import type { Schemas } from "../contract/types.js";
import { finiteOrNull } from "../numeric/statistics.js";
import { orientObjective } from "../problem/problem.js";
import { feasibilityFirst, type Quality } from "../problem/quality.js";

/** In the user's direction, with null for an undefined point. */
export function showQuality(
  direction: { maximize: boolean },
  { objective, violation }: Quality,
): Schemas["Reached"] {
  return {
    objective: finiteOrNull(orientObjective(direction, objective)),
    violation: finiteOrNull(violation),
  };
}

export function countFeasible(points: readonly Quality[]): number {
  return points.filter(({ violation }) => violation === 0).length;
}

/** Of two in the middle, the better. */
export function medianPoint(points: readonly Quality[]): Quality {
  return points.toSorted(feasibilityFirst)[(points.length - 1) >> 1];
}
