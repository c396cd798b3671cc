// Why a prediction left the best general choice: the features that moved it, and what happened where they are alike.
import type { Condition, Rule } from "../../contract/types.js";
import { mean, quantileOfSorted, sortedCopy } from "../../numeric/statistics.js";
import type { TechniqueId } from "../../search/techniques/index.js";
import { hasSeveralObjectives, type Model, REAL_SOURCE } from "../model.js";
import type { Prediction } from "../selector/prediction.js";
import { countedRule, MOST_CONDITIONS, type Tally } from "./counted-rule.js";
import { hasPhrase, hasPlainLimit } from "./plain-wording.js";

/** The id of the tree that records how departures fared in training, and its two classes. */
export const DEPARTURES = "departures";
export const PAID = "at least as good";
export const DID_NOT_PAY = "worse";

/** A feature's part in the lead is what the lead loses, on average, when it takes these quantiles instead. */
const ORDINARY_VALUES = [0.1, 0.5, 0.9];
/** A rule is built from this many of the features with the largest parts, and if it can from those that are easy to picture. */
const CANDIDATES = 6;
const LIMITS = [0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95];
/** Fewer problems would bear out a rule by chance. */
const LEAST_PROBLEMS = 8;

/** Undefined if no measured feature speaks for the departure. */
export function departureRule(
  prediction: Prediction,
  chosen: TechniqueId,
  usual: TechniqueId,
  { instances }: Model,
): Rule | undefined {
  const { predictor, examples } = prediction.body;
  const [own, other] = [chosen, usual].map((id) => predictor.techniques.indexOf(id));
  const leadIn = (scores: readonly number[]): number => scores[own] - scores[other];
  const leads = predictor.scores.map(leadIn);
  const average = mean(leads);
  /** How many standard errors the lead is above its average on these rows, but for a constant factor. */
  const merit = (rows: readonly number[]): number =>
    rows.length < LEAST_PROBLEMS
      ? -Infinity
      : (mean(rows.map((row) => leads[row])) - average) * Math.sqrt(rows.length);

  const conditions: Condition[] = [];
  let rows = [...examples.keys()];
  const limits = decidingFeatures(prediction, leadIn).flatMap((feature) => limitsOn(feature, prediction));
  const plain = limits.filter(
    ({ condition, holds }) => hasPhrase(condition.feature) && merit(rows.filter(holds)) > 0,
  );
  let candidates = plain.length > 0 ? plain : limits;
  while (conditions.length < MOST_CONDITIONS) {
    const best = candidates
      .map(({ condition, holds }) => ({ condition, rows: rows.filter(holds) }))
      .sort((a, b) => merit(b.rows) - merit(a.rows) || 0)
      .at(0);
    if (!best || merit(best.rows) <= merit(rows)) break;
    conditions.push(best.condition);
    rows = best.rows;
    candidates = candidates.filter(({ condition }) => condition.feature !== best.condition.feature);
  }
  if (conditions.length === 0) return undefined;

  const tally = (members: readonly number[]): Tally => {
    const support = members.filter((row) => leads[row] >= 0).length;
    return { support, errors: members.length - support };
  };
  const real = new Set(instances.flatMap(({ id, source }) => (source === REAL_SOURCE ? id : [])));
  return countedRule(
    DEPARTURES,
    conditions,
    { outcome: PAID, text: `${chosen} did at least as well as ${usual}` },
    tally(rows),
    hasSeveralObjectives(prediction.variant)
      ? undefined
      : tally(rows.filter((row) => real.has(examples[row].id))),
  );
}

/** The measured features that add most to the predicted lead. */
function decidingFeatures(
  { body, features, votes, vote }: Prediction,
  leadIn: (scores: readonly number[]) => number,
): string[] {
  return body.predictor.space.names
    .flatMap((name, column) => {
      if ((features[name] ?? null) === null) return [];
      const sorted = sortedCopy(body.examples.map(({ row }) => row[column]));
      const otherwise = vote(
        ORDINARY_VALUES.map((share) => ({ ...features, [name]: quantileOfSorted(sorted, share) })),
      );
      return { name, part: leadIn(votes.scores) - mean(otherwise.map(({ scores }) => leadIn(scores))) };
    })
    .filter(({ part }) => part > 0)
    .sort((a, b) => b.part - a.part)
    .slice(0, CANDIDATES)
    .map(({ name }) => name);
}

/** Conditions on a feature that the problem meets, each with its test of a training row. */
function limitsOn(
  feature: string,
  { body: { predictor, examples }, features }: Prediction,
): { condition: Condition; holds: (row: number) => boolean }[] {
  const column = predictor.space.names.indexOf(feature);
  const values = examples.map(({ row }) => row[column]);
  const sorted = sortedCopy(values);
  const value = features[feature] ?? NaN;
  return [...new Set(LIMITS.map((share) => sorted[Math.floor(share * sorted.length)]))]
    .map((threshold) => ({
      condition: {
        feature,
        operator: value <= threshold ? ("<=" as const) : (">" as const),
        threshold,
        value,
      },
      holds: (row: number) =>
        values[row] <= threshold === value <= threshold && !examples[row].missing?.includes(column),
    }))
    .filter(({ condition }) => hasPlainLimit(condition));
}
