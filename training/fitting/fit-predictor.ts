import { hasSeveralObjectives } from "../../src/advice/model.js";
import {
  createVoter,
  forecast,
  type Forests,
  type Predictor,
  type Votes,
  withTrend,
} from "../../src/advice/selector/predictor.js";
import { groupedFolds } from "../../src/learning/cross-validation.js";
import { fitFeatureSpace, toRow } from "../../src/learning/feature-space.js";
import { fitForest } from "../../src/learning/forest/forest.js";
import { fitLogistic } from "../../src/learning/logistic.js";
import { fitTrend } from "../../src/learning/fit-trend.js";
import { predictTrend } from "../../src/learning/trend.js";
import { groupBy } from "../../src/numeric/group-by.js";
import type { Random } from "../../src/numeric/random.js";
import { mean } from "../../src/numeric/statistics.js";
import {
  countFamilies,
  type Example,
  isGoodChoice,
  isTypical,
  typicalOrAll,
  regretOf,
  techniquesIn,
} from "./examples.js";
import type { FeatureSource } from "./feature-sources.js";

type Prior = Pick<Predictor, "techniques" | "meanScores">;

/** An example as forests saw it that were fitted without its family: the votes for each sighting. */
export interface Rehearsal {
  item: Example;
  prior: Prior;
  votes: Votes[];
}

const INNER_FOLDS = 5;
const INNER_TREE_SHARE = 1 / 4;
/** With this many families of typical problems, the other problems only fill the gaps. */
const ENOUGH_TYPICAL_FAMILIES = 20;
const FORESTS = [
  { share: 0.4, correctsTrend: false, seesAll: false },
  { share: 0.4, correctsTrend: true, seesAll: false },
  { share: 0.2, correctsTrend: true, seesAll: true },
];
/** The forests must beat the best constant choice by this many standard errors. */
const CLEAR_GAIN = 2;

/** The examples that stand for users' problems. */
export function representative(examples: readonly Example[]): readonly Example[] {
  const typical = examples.filter(isTypical);
  return countFamilies(typical) >= ENOUGH_TYPICAL_FAMILIES ? typical : examples;
}

/** Fits the forests, and tunes trust and confidence by a cross-validation within these examples alone. */
export function fitPredictor(
  examples: readonly Example[],
  featureSource: FeatureSource,
  random: Random,
): Predictor {
  const rehearsals = rehearse(examples, featureSource, random);
  const trust = chooseTrust(typicalOrAll(rehearsals, ({ item }) => item));
  return {
    ...priorOf(examples),
    ...fitForests(examples, featureSource, featureSource.trees, random),
    trust,
    calibration: calibrate(rehearsals, featureSource, trust),
  };
}

function priorOf(examples: readonly Example[]): Prior {
  const typical = representative(examples);
  const techniques = techniquesIn(examples[0]);
  return { techniques, meanScores: techniques.map((id) => mean(typical.map(({ scores }) => scores[id]))) };
}

function fitForests(
  examples: readonly Example[],
  { features, sightings }: FeatureSource,
  trees: number,
  random: Random,
): Forests {
  const seen = examples.map(sightings[0].features);
  const space = fitFeatureSpace(features, seen);
  const rows = seen.map((values) => toRow(space, values));
  const rounded = (value: number): number => Math.round(1e4 * value) / 1e4;
  const scores = examples.map((item) => Object.values(item.scores).map(rounded));
  const typical = new Set(representative(examples));
  const typicalRows = [...examples.keys()].filter((row) => typical.has(examples[row]));
  const trend = fitTrend(
    typicalRows.map((row) => rows[row]),
    typicalRows.map((row) => scores[row]),
  );
  const trends = rows.map((row) => predictTrend(trend, row));
  const residuals = scores.map((own, row) =>
    own.map((score, technique) => rounded(score - trends[row][technique])),
  );
  const extended = rows.map((row, index) => withTrend(row, trends[index], trend));
  // Splits should tell apart the techniques that could be advised, rather than the poor ones.
  const emphasis = trend.intercepts.map((meanScore) => meanScore ** 2);
  const forests = FORESTS.map(({ share, correctsTrend, seesAll }) => {
    const options = {
      subset: seesAll ? [...examples.keys()] : typicalRows,
      trees: Math.ceil(share * trees),
      random,
      emphasis,
    };
    return { forest: fitForest(extended, correctsTrend ? residuals : scores, options), correctsTrend };
  });
  const feasibleShares = examples.map((item) => Object.values(item.feasibleShares).map(rounded));
  return { space, trend, forests, scores, residuals, feasibleShares };
}

export function rehearse(
  examples: readonly Example[],
  featureSource: FeatureSource,
  random: Random,
): Rehearsal[] {
  const typical = representative(examples);
  const folds = groupedFolds(
    typical.map(({ instance }) => instance.family),
    INNER_FOLDS,
    random,
  );
  return groupBy(typical, (_, index) => folds[index]).flatMap((heldOut) => {
    const families = new Set(heldOut.map(({ instance }) => instance.family));
    const rest = examples.filter(({ instance }) => !families.has(instance.family));
    if (rest.length === 0) return [];
    const vote = createVoter(fitForests(rest, featureSource, INNER_TREE_SHARE * featureSource.trees, random));
    const bySighting = featureSource.sightings.map(({ features }) => vote(heldOut.map(features)));
    const prior = priorOf(rest);
    return heldOut.map((item, index) => ({ item, prior, votes: bySighting.map((votes) => votes[index]) }));
  });
}

/** 1 if the forests clearly beat the best constant choice on held-out families, else 0. A choice among finer steps is too noisy to pay. */
function chooseTrust(rehearsals: readonly Rehearsal[]): number {
  const families = groupBy(rehearsals, ({ item }) => item.instance.family);
  if (families.length < 2) return 0;
  const regret = ({ item, prior, votes }: Rehearsal, trust: number): number =>
    regretOf(item, forecast({ ...prior, trust }, votes[0], 1).ranking[0].technique);
  const gains = families.map((members) =>
    members.reduce((total, member) => total + regret(member, 0) - regret(member, 1), 0),
  );
  const average = mean(gains);
  // No one technique suits all sources with several objectives, so the constant gets no benefit of the doubt there.
  if (hasSeveralObjectives(rehearsals[0].item)) return Number(average > 0);
  const standardError = Math.sqrt(mean(gains.map((gain) => (gain - average) ** 2)) / (gains.length - 1));
  // The bar is higher where families are too few to estimate the error well.
  return Number(average > (CLEAR_GAIN + 7 / (gains.length - 1)) * standardError);
}

function calibrate(rehearsals: readonly Rehearsal[], { sightings }: FeatureSource, trust: number): number[] {
  const forecasts = rehearsals.flatMap(({ item, prior, votes }) =>
    sightings.map(({ surveyShare }, at) => {
      const { ranking, signals } = forecast({ ...prior, trust }, votes[at], surveyShare);
      return { signals, wasRight: isGoodChoice(item, ranking[0].technique) };
    }),
  );
  // With nothing held out there is nothing to go by, and these weights say one half.
  if (forecasts.length === 0) return [0, 0, 0, 0];
  return fitLogistic(
    forecasts.map(({ signals }) => signals),
    forecasts.map(({ wasRight }) => wasRight),
  );
}
