import type { Schemas } from "../../contract/types.js";
import { logisticChance } from "../../learning/logistic.js";
import { feasibilityFirst, type Quality } from "../../problem/quality.js";
import type { TechniqueId } from "../../search/techniques/index.js";
import { countOf, formatNumber, joinWords } from "../../text/wording.js";
import type { Choice } from "../choice.js";
import { LIBRARY_DEFAULT } from "../library-default.js";
import type { Model } from "../model.js";
import type { Profile } from "../profile.js";
import { countFeasible, type Direction, formatHypervolume, medianPoint, showQuality } from "../reached.js";
import { reasonsFor } from "../rules/score-trees.js";
import { nearestProblems, untrainedWarnings } from "../selector/familiarity.js";
import { predictFeasible, type Prediction } from "../selector/prediction.js";
import { didAsWellAs, PRIOR_WEIGHT, simplestFirst, type Standing, trialSignals } from "./standings.js";

export interface TechniqueRuns {
  technique: TechniqueId;
  runs: readonly Quality[];
}

/** What trial runs found. Each run had the user's whole budget. */
export interface Trials extends Direction {
  /** The requested techniques, best first. */
  order: Standing[];
  /** One from outside those, run to see whether it would do better. */
  guest?: TechniqueRuns;
  /** The objective's spread, which sets how close a tie is. */
  spread: number;
  /** All that was spent, the points that measured the spread included. */
  evaluations: number;
}

export function chooseByTrials(
  trials: Trials,
  prediction: Prediction,
  profile: Profile,
  model: Model,
  praised: readonly TechniqueId[],
): Choice {
  const { order, spread } = trials;
  const [{ technique, runs }] = order;
  const ranking = order.map((standing) => ({ technique: standing.technique, score: standing.score }));
  const unjudged = prediction.untrained.filter((id) =>
    order.some((other) => other.technique === id && other.runs.length === 0),
  );
  const predictedChance = predictFeasible(prediction, technique, profile) ?? 0.5;
  const calibration = (trials.criteria && model.frontTrialCalibration) ?? model.trialCalibration;
  return {
    ranking,
    summary: summarize(trials),
    // A model that never saw a race has only the share of runs that were as good as any to go by.
    confidence: logisticChance(calibration ?? [0, 1, 0, 0, 0], trialSignals(order, spread)),
    feasibleChance: (countFeasible(runs) + PRIOR_WEIGHT * predictedChance) / (runs.length + PRIOR_WEIGHT),
    rules: reasonsFor(prediction.variant.trees, prediction.features, ranking, [
      ...praised,
      ...tiedWithFirst(order),
    ]),
    neighbours: nearestProblems(prediction, model),
    warnings: untrainedWarnings(unjudged, profile, prediction.variant, model),
  };
}

export function reportTrials(trials: Trials): Schemas["Trials"] {
  const raced = [...trials.order, ...(trials.guest ? [trials.guest] : [])].filter(
    ({ runs }) => runs.length > 0,
  );
  return {
    runs: raced.reduce((total, { runs }) => total + runs.length, 0),
    evaluations: trials.evaluations,
    results: raced.map(({ technique, runs }) => ({
      technique,
      runs: runs.length,
      feasibleRuns: countFeasible(runs),
      median: showQuality(trials, medianPoint(runs)),
      best: showQuality(trials, runs.toSorted(feasibilityFirst)[0]),
    })),
  };
}

/** What a technique's runs reached, to follow "It". */
export function describeRuns(runs: readonly Quality[], direction: Direction): string {
  const { objective, violation, hypervolume } = showQuality(direction, medianPoint(runs));
  const feasible = `ended feasible in ${countFeasible(runs)} of ${countOf(runs.length, "run")}`;
  if (violation === null) return feasible;
  const reached =
    violation > 0
      ? `a violation of ${formatNumber(violation, 2)}`
      : hypervolume === undefined
        ? `an objective of ${formatNumber(objective ?? NaN, 6)}`
        : `${formatHypervolume(hypervolume)} of the hypervolume that all runs reached together`;
  return `${feasible}, ${runs.length > 1 ? "typically " : ""}with ${reached}`;
}

function tiedWithFirst([first, ...others]: readonly Standing[]): TechniqueId[] {
  return others.filter((other) => didAsWellAs(other, first)).map(({ technique }) => technique);
}

function summarize(trials: Trials): string {
  const raced = trials.order.filter(({ runs }) => runs.length > 0);
  const [chosen] = raced;
  const outcome = describePlace(chosen.technique, tiedWithFirst(raced));
  return `We tried ${raced.length} techniques on your problem, and ${chosen.technique} ${outcome}. It ${describeRuns(chosen.runs, trials)}.`;
}

function describePlace(chosen: TechniqueId, tied: readonly TechniqueId[]): string {
  if (tied.length === 0) return "did best";
  if (chosen === LIBRARY_DEFAULT) return "did as well as any, as far as these runs can tell";
  const isSimplest = tied.every((technique) => simplestFirst({ technique: chosen }, { technique }) <= 0);
  return `is ${isSimplest ? "the simplest" : "the surest choice"} among those that did best, which include ${joinWords(tied, 3)}`;
}
