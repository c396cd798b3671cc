// Trials on a stand-in, for problems that we cannot run ourselves.
import type { Rule } from "../../contract/types.js";
import type { Features } from "../../landscape/features/features.js";
import { tracePath } from "../../learning/c45/classify.js";
import { describeProblem } from "../rules/plain-wording.js";
import { DEPARTURES, PAID } from "../rules/departure-rule.js";
import { featureRow, type RuleTree } from "../rules/rule-tree.js";
import { DEFAULT_TRIAL_WORK } from "./allowance.js";
import { type Standing, trialSignals } from "./standings.js";

/** A stand-in errs, so further runs on it are worth less than on the problem itself. */
export const STAND_IN_WORK = DEFAULT_TRIAL_WORK / 2;
/** In powers of ten. Where it explained less than 99% of some output, its trials advised no better than the prediction. */
export const MOST_MISFIT = -2;

/** The race on a stand-in, best first. */
export interface StandInTrials {
  order: Standing[];
  spread: number;
}

export function fitsWell({ standInMisfit }: Features): boolean {
  return (standInMisfit ?? 0) <= MOST_MISFIT;
}

/** A tie on the stand-in need not be one on the problem, so it goes to the prediction and not to the simpler technique. */
export function standInOrder(table: readonly Standing[]): Standing[] {
  const order = table.toSorted((a, b) => b.score - a.score);
  const leader = order.find(({ runs }) => runs.length > 0) as Standing;
  return [
    leader,
    ...order
      .filter((other) => other !== leader)
      .map((other) => ({ ...other, score: Math.min(other.score, leader.score) })),
  ];
}

/** What the confidence is calibrated from: the race, and the fit, which is −1 if it is exact and 0 at its worst. */
export function standInSignals({ order, spread }: StandInTrials, { standInMisfit }: Features): number[] {
  return [...trialSignals(order, spread), ((standInMisfit ?? 0) - MOST_MISFIT) / 8];
}

export function standInRule({ tree }: RuleTree, features: Features): Rule {
  const { conditions, node } = tracePath(tree, featureRow(tree.features, features));
  const [support, errors] = node.counts;
  return {
    text:
      `${describeProblem(conditions)} In ${support} of ${support + errors} such cases in which trials on the stand-in led away ` +
      "from the best general choice, they led to a technique that did at least as well.",
    conditions,
    support,
    errors,
    tree: DEPARTURES,
    outcome: PAID,
  };
}
