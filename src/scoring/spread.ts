import type { Random } from "../numeric/random.js";
import { quantileOfSorted } from "../numeric/statistics.js";
import type { ProblemShape } from "../problem/problem.js";
import type { Search } from "../problem/search.js";
import { writeRandomPoint } from "../problem/space.js";

export const SPREAD_POINTS = 100;

/** The evaluations that `objectiveSpread` spends. */
export function spreadPoints({ objectives }: ProblemShape): number {
  return objectives ? 0 : SPREAD_POINTS;
}

/**
 * The objective's interquartile range over uniform points, which sets how close a tie is. 1 if it is unknown, and with
 * several objectives, whose runs are scored by shares.
 */
export function* objectiveSpread({ variables, objectives }: ProblemShape, random: Random): Search<number> {
  if (objectives) return 1;
  const points = new Float64Array(SPREAD_POINTS * variables.length);
  for (let index = 0; index < SPREAD_POINTS; index++)
    writeRandomPoint(variables, random, points, index * variables.length);
  const { objective } = yield { points, count: SPREAD_POINTS, skipsBodies: true };
  const sorted = objective.subarray(0, SPREAD_POINTS).filter(Number.isFinite).sort();
  const spread = quantileOfSorted(sorted, 0.75) - quantileOfSorted(sorted, 0.25);
  return sorted.length > 1 && Number.isFinite(spread) ? spread : 1;
}
