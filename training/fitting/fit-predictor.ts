import { forecast, type Judgement, type Predictor } from "../../src/advice/selector/predictor.js";
import { createVoter, type Regressors, type Votes } from "../../src/advice/selector/voter.js";
import { groupedFolds } from "../../src/learning/cross-validation.js";
import { fitFeatureSpace, toRow } from "../../src/learning/feature-space.js";
import { fitKernelRegression } from "../../src/learning/fit-kernel-regression.js";
import { fitForest } from "../../src/learning/forest/forest.js";
import { fitLogistic } from "../../src/learning/logistic.js";
import { groupBy } from "../../src/numeric/group-by.js";
import type { Random } from "../../src/numeric/random.js";
import { mean } from "../../src/numeric/statistics.js";
import {
  type Example,
  isGoodChoice,
  meanScoresOf,
  regretOf,
  sourceWeights,
  techniquesIn,
} from "./examples.js";
import type { FeatureSource } from "./feature-sources.js";

type Prior = Pick<Judgement, "techniques" | "meanScores">;

/** An example as regressors saw it that were fitted without its family: the votes for each sighting. */
export interface Rehearsal {
  item: Example;
  prior: Prior;
  votes: Votes[];
}

const INNER_FOLDS = 3;
const INNER_TREE_SHARE = 1 / 4;

/** Fits the regressors, and tunes trust and confidence by a cross-validation within these examples alone. */
export function fitPredictor(
  examples: readonly Example[],
  featureSource: FeatureSource,
  random: Random,
): { predictor: Predictor; rows: number[][] } {
  const rehearsals = rehearse(examples, featureSource, random);
  const gainOn = new Map(rehearsals.map((rehearsal) => [rehearsal.item, gainIn(rehearsal)]));
  const gains = examples.map((item) => rounded(gainOn.get(item) ?? 0));
  const trust = Number(isClearGain(examples, gains));
  const { regressors, rows } = fitRegressors(examples, featureSource, featureSource.trees, random);
  const calibration = calibrate(rehearsals, featureSource, trust);
  return { predictor: { ...priorOf(examples), ...regressors, trust, gains, calibration }, rows };
}

function priorOf(examples: readonly Example[]): Prior {
  return { techniques: techniquesIn(examples[0]), meanScores: meanScoresOf(examples) };
}

/** Few digits keep a stored model small. */
function rounded(value: number): number {
  return Math.round(1e3 * value) / 1e3;
}

function fitRegressors(
  examples: readonly Example[],
  { features, sightings }: FeatureSource,
  trees: number,
  random: Random,
): { regressors: Regressors; rows: number[][] } {
  const seen = examples.map(sightings[0].features);
  const space = fitFeatureSpace(features, seen);
  const rows = seen.map((values) => toRow(space, values).map((value) => Number(value.toPrecision(3))));
  const scores = examples.map((item) => Object.values(item.scores).map(rounded));
  // The root keeps the few problems of a small source from being followed as if they had no noise.
  const weights = sourceWeights(examples).map((weight) => rounded(Math.sqrt(weight)));
  // Splits should tell apart the techniques that could be advised, rather than the poor ones.
  const emphasis = meanScoresOf(examples).map((meanScore) => meanScore ** 2);
  const regressors = {
    space,
    forests: [{ forest: fitForest(rows, scores, { trees, random, emphasis }) }],
    kernel: fitKernelRegression(rows, scores, weights),
    scores,
    feasibleShares: examples.map((item) => Object.values(item.feasibleShares).map(rounded)),
    weights,
  };
  return { regressors, rows };
}

export function rehearse(
  examples: readonly Example[],
  featureSource: FeatureSource,
  random: Random,
): Rehearsal[] {
  const folds = groupedFolds(
    examples.map(({ instance }) => instance.family),
    INNER_FOLDS,
    random,
  );
  const trees = Math.ceil(INNER_TREE_SHARE * featureSource.trees);
  return [...new Set(folds)].flatMap((fold) => {
    const [heldOut, rest] = [true, false].map((isOut) =>
      examples.filter((_, at) => (folds[at] === fold) === isOut),
    );
    if (rest.length === 0) return [];
    const { regressors, rows } = fitRegressors(rest, featureSource, trees, random);
    const vote = createVoter(regressors, rows);
    const bySighting = featureSource.sightings.map(({ features }) => vote(heldOut.map(features)));
    const prior = priorOf(rest);
    return heldOut.map((item, index) => ({ item, prior, votes: bySighting.map((votes) => votes[index]) }));
  });
}

/** The regret of the best general choice, less that of the votes. */
function gainIn({ item, prior, votes }: Rehearsal): number {
  const regret = (trust: number): number =>
    regretOf(item, forecast({ ...prior, trust }, votes[0], 1).ranking[0].technique);
  return regret(0) - regret(1);
}

/** Whether the gains, with the sources weighted equally, exceed their standard error over the families. */
function isClearGain(examples: readonly Example[], gains: readonly number[]): boolean {
  const weights = sourceWeights(examples);
  const totals = groupBy([...examples.keys()], (at) => examples[at].instance.family).map((members) =>
    members.reduce((total, at) => total + weights[at] * gains[at], 0),
  );
  const average = mean(totals);
  return average > Math.sqrt(mean(totals.map((total) => (total - average) ** 2)) / (totals.length - 1));
}

function calibrate(rehearsals: readonly Rehearsal[], { sightings }: FeatureSource, trust: number): number[] {
  const forecasts = rehearsals.flatMap(({ item, prior, votes }) =>
    sightings.map(({ surveyShare }, at) => {
      const { ranking, signals } = forecast({ ...prior, trust }, votes[at], surveyShare(item));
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
