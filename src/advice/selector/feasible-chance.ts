// The chance that a run ends feasible. The forest's vote alone ignores feasible points that we saw, and is too hopeful without any.
import type { Features } from "../../landscape/features/features.js";
import { logisticChance } from "../../learning/logistic.js";
import type { Profile } from "../profile.js";

// Logistic weights on the vote's log odds, fitted to held-out votes on the real models; see docs/selector.md.
const NONE_SEEN: Record<Profile["featureSource"], number[]> = {
  survey: [-0.71, 1.3],
  table: [-0.34, 1.18],
  metrics: [-0.22, 0.96],
};
const FOUND_BY_SEARCH = [3.08, 1.56];
/** The share of runs that ended feasible in the 359 held-out cases where a uniform point was. */
const FOUND_BY_CHANCE = 0.999;
/** A survey's uniform points are at most a twentieth of the budget, so in those cases a run could expect this many hits. */
const LEAST_HITS = 20;
/** Keeps the log odds of a unanimous vote finite. */
const SLACK = 0.01;

const SEARCH_SHARES = ["fsr", "carefulFeasible", "penaltyFeasible"];

export function feasibleChance(
  vote: number,
  features: Features,
  { featureSource, budget = Infinity }: Pick<Profile, "featureSource" | "budget">,
): number {
  const odds = [Math.log((vote + SLACK) / (1 - vote + SLACK))];
  const unseen = logisticChance(NONE_SEEN[featureSource], odds);
  const scattered = features.scatterFeasible ?? 0;
  if (featureSource === "table") {
    // Rows that meet equalities were not drawn at random, and tell nothing of what a run will find.
    if (scattered === 0 || (features.equalities ?? 0) > 0) return unseen;
    return unseen + Math.min(1, (scattered * budget) / LEAST_HITS) * Math.max(0, FOUND_BY_CHANCE - unseen);
  }
  if (scattered > 0) return FOUND_BY_CHANCE;
  return SEARCH_SHARES.some((name) => (features[name] ?? 0) > 0)
    ? logisticChance(FOUND_BY_SEARCH, odds)
    : unseen;
}
