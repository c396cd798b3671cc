import { mean } from "../numeric/statistics.js";
import {
  type PerTechnique,
  perTechnique,
  type TechniqueId,
  techniquesOf,
} from "../search/techniques/index.js";
import type { Quality } from "../problem/quality.js";
import type { RunOutcome } from "../search/run.js";

const TIE_TOLERANCE = 1e-4;
/** Advice counts as right when its score is within this of the best. */
export const GOOD_ENOUGH_REGRET = 0.05;

export function isNearBest(score: number, scores: readonly number[]): boolean {
  return Math.max(...scores) - score <= GOOD_ENOUGH_REGRET + 1e-9;
}

/**
 * 1 if the first is better by the feasibility rules, 0 if it is worse, and ½ if they are too close to tell.
 * `spread` is the objective's, so that one measured in small units does not tie everywhere.
 */
export function duel(first: Quality, second: Quality, spread: number): number {
  if (first.violation === 0 && second.violation === 0) {
    const size = Math.max(Math.abs(first.objective), Math.abs(second.objective));
    const isTie =
      Math.abs(first.objective - second.objective) <= TIE_TOLERANCE * (Math.min(1, spread) + size);
    return isTie ? 0.5 : Number(first.objective < second.objective);
  }
  const lesser = Math.min(first.violation, second.violation);
  const isTie = lesser >= (1 - TIE_TOLERANCE) * Math.max(first.violation, second.violation);
  return isTie ? 0.5 : Number(first.violation < second.violation);
}

/** The mean result of the first runs' best points against the second's, over all pairs. */
export function winRate(first: readonly RunOutcome[], second: readonly RunOutcome[], spread: number): number {
  let total = 0;
  for (const own of first) for (const other of second) total += duel(own.best, other.best, spread);
  return total / (first.length * second.length);
}

/** Each technique's win rate against the others: free of the problem's units, and ½ on average. */
export function techniqueScores<Id extends TechniqueId>(
  runs: PerTechnique<readonly RunOutcome[], Id>,
  spread: number,
): PerTechnique<number, Id> {
  const ids = techniquesOf(runs);
  return perTechnique(ids, (id) =>
    ids.length === 1
      ? 0.5
      : mean(ids.filter((other) => other !== id).map((other) => winRate(runs[id], runs[other], spread))),
  );
}
