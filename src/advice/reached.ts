// What some runs reached, as trials and comparisons both report it.
import type { Schemas } from "../contract/types.js";
import { finiteOrNull } from "../numeric/statistics.js";
import { type Objective, orientObjective } from "../problem/problem.js";
import { feasibilityFirst, type Quality } from "../problem/quality.js";
import { shareOf } from "../scoring/front-frame.js";

/** How to read a run's objective. With `criteria` it is what `judgeFront` made of the run's front. */
export interface Direction {
  maximize: boolean;
  criteria?: readonly Objective[];
}

/** In the user's direction, with null for an undefined point. */
export function showQuality(direction: Direction, quality: Quality): Schemas["Reached"] {
  const violation = finiteOrNull(quality.violation);
  // Beyond three objectives a hypervolume is an estimate, and may come out above the pooled front's.
  return direction.criteria
    ? { objective: null, violation, hypervolume: Math.min(1, shareOf(quality)) }
    : { objective: finiteOrNull(orientObjective(direction, quality.objective)), violation };
}

/** Good runs differ only in the hundredths of a per cent. */
export function formatHypervolume(share: number): string {
  return `${Number((100 * share).toFixed(2))}%`;
}

export function countFeasible(points: readonly Quality[]): number {
  return points.filter(({ violation }) => violation === 0).length;
}

/** Of two in the middle, the better. */
export function medianPoint(points: readonly Quality[]): Quality {
  return points.toSorted(feasibilityFirst)[(points.length - 1) >> 1];
}
