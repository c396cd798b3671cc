// The chance that a run ends feasible. The forest's vote alone ignores feasible points that we saw, and is too hopeful without any.
import type { Features } from "../../landscape/features/features.js";
import { logisticChance } from "../../learning/logistic.js";
import type { Profile } from "../profile.js";
import { LEARNT_CURVES } from "./learnt-curves.js";

type FeatureSource = Profile["featureSource"];

/** Fitted to held-out votes on the real models; see docs/selector.md. */
export interface FeasibleCurves {
  /** Logistic weights on the vote's log odds. */
  noneSeen: Record<FeatureSource, number[]>;
  foundBySearch: number[];
  /** The share of runs that ended feasible where one of a survey's uniform points was. */
  foundByChance: number;
}

/** A survey's uniform points are at most a twentieth of the budget, so where one was feasible a run could expect this many hits. */
const LEAST_HITS = 20;
/** Keeps the log odds of a unanimous vote finite. */
const SLACK = 0.01;

const SEARCH_SHARES = ["fsr", "carefulFeasible", "penaltyFeasible"];

export function logOdds(vote: number): number {
  return Math.log((vote + SLACK) / (1 - vote + SLACK));
}

/** How a feasible point turned up in the sample, if one did. */
export function evidenceIn(features: Features): keyof FeasibleCurves {
  if ((features.scatterFeasible ?? 0) > 0) return "foundByChance";
  return SEARCH_SHARES.some((name) => (features[name] ?? 0) > 0) ? "foundBySearch" : "noneSeen";
}

export function feasibleChance(
  vote: number,
  features: Features,
  { featureSource, budget = Infinity }: Pick<Profile, "featureSource" | "budget">,
  { noneSeen, foundBySearch, foundByChance }: FeasibleCurves = LEARNT_CURVES,
): number {
  const odds = [logOdds(vote)];
  const unseen = logisticChance(noneSeen[featureSource], odds);
  if (featureSource === "table") {
    const scattered = features.scatterFeasible ?? 0;
    // Rows that meet equalities were not drawn at random, and tell nothing of what a run will find.
    if (scattered === 0 || (features.equalities ?? 0) > 0) return unseen;
    return unseen + Math.min(1, (scattered * budget) / LEAST_HITS) * Math.max(0, foundByChance - unseen);
  }
  return { noneSeen: unseen, foundBySearch: logisticChance(foundBySearch, odds), foundByChance }[
    evidenceIn(features)
  ];
}
