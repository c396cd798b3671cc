import { techniquesOf, type PerTechnique, type TechniqueId } from "../search/techniques/index.js";
import type { RunOutcome } from "../search/run.js";
import { duel, winRate } from "./scores.js";

export interface Difference {
  better: TechniqueId;
  worse: TechniqueId;
  winRate: number;
  pValue: number;
  significant: boolean;
}

const SIGNIFICANCE_LEVEL = 0.05;

/**
 * The two-sided Mann–Whitney test on best points, with the normal approximation. It is stated in duels
 * instead of ranks, because ties within a tolerance are not transitive.
 */
export function mannWhitney(
  first: readonly RunOutcome[],
  second: readonly RunOutcome[],
  spread: number,
): number {
  const all = [...first, ...second];
  const leads = all.map((own) =>
    all.reduce((total, other) => total + duel(own.best, other.best, spread) - 0.5, 0),
  );
  const lead = leads.slice(0, first.length).reduce((total, value) => total + value, 0);
  const squares = leads.reduce((total, value) => total + value ** 2, 0);
  const variance = (first.length * second.length * squares) / (all.length * (all.length - 1));
  return Math.abs(lead) <= 0.5 ? 1 : twoSidedTail((Math.abs(lead) - 0.5) / Math.sqrt(variance));
}

/** P(|Z| > z) for a standard normal Z, from the series of its integral; good to about 1e-15 absolute. */
function twoSidedTail(z: number): number {
  if (z > 8) return 0;
  let total = 0;
  for (let term = z, odd = 3; term > 1e-17 * total; term *= (z * z) / odd, odd += 2) total += term;
  return Math.max(0, 1 - Math.sqrt(2 / Math.PI) * Math.exp((-z * z) / 2) * total);
}

/** Tests every pair of techniques, with Holm's correction for their number. Clearest first. */
export function pairwiseDifferences<Id extends TechniqueId>(
  runs: PerTechnique<readonly RunOutcome[], Id>,
  spread: number,
): Difference[] {
  const ids = techniquesOf(runs);
  const pairs = ids
    .flatMap((first, index) =>
      ids.slice(index + 1).map((second) => {
        const [better, worse]: Id[] =
          winRate(runs[first], runs[second], spread) >= 0.5 ? [first, second] : [second, first];
        return {
          better,
          worse,
          winRate: winRate(runs[better], runs[worse], spread),
          pValue: mannWhitney(runs[better], runs[worse], spread),
        };
      }),
    )
    .sort((a, b) => a.pValue - b.pValue);
  let pValue = 0;
  return pairs.map((pair, index) => {
    pValue = Math.min(1, Math.max(pValue, (pairs.length - index) * pair.pValue));
    return { ...pair, pValue, significant: pValue < SIGNIFICANCE_LEVEL };
  });
}
