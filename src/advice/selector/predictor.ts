import type { Features } from "../../landscape/features/features.js";
import { type FeatureSpace, toRow } from "../../learning/feature-space.js";
import { type Forest, leafMean, loadForest } from "../../learning/forest/forest.js";
import { logisticChance } from "../../learning/logistic.js";
import { GOOD_ENOUGH_REGRET } from "../../optimizers/scores.js";
import type { TechniqueId } from "../../techniques/index.js";
import type { Choice } from "../choice.js";

/** What predicts the techniques' scores from features. Lists by technique follow `techniques`. */
export interface Predictor {
  techniques: TechniqueId[];
  space: FeatureSpace;
  forests: Forest[];
  /** For each training row. */
  scores: number[][];
  /** The best constant choice has the highest of these. */
  meanScores: number[];
  /** How far the forests may pull the scores from their means: 0 always gives the best constant choice. */
  trust: number;
  /** Logistic weights on `Forecast.signals`. */
  calibration: number[];
}

/** For each technique, as the forests alone have it. */
export interface Votes {
  scores: number[];
  /** How often it was near the best among the training rows that share the problem's leaves. */
  nearBest: number[];
}

export interface Forecast {
  ranking: Choice["ranking"];
  /** What the confidence is calibrated from. */
  signals: number[];
}

export function isNearBest(scores: readonly number[], technique: number): boolean {
  return Math.max(...scores) - scores[technique] <= GOOD_ENOUGH_REGRET + 1e-9;
}

export function createVoter({
  space,
  forests,
  scores,
}: Pick<Predictor, "space" | "forests" | "scores">): (problems: readonly Features[]) => Votes[] {
  const finders = forests.map(loadForest);
  const nearBest = scores.map((row) => row.map((_, technique) => Number(isNearBest(row, technique))));
  return (problems) => {
    const reached = finders.map((findLeaves) =>
      findLeaves(problems.map((features) => toRow(space, features))),
    );
    return problems.map((_, index) => {
      const leaves = reached.flatMap((byProblem) => byProblem[index]);
      const average = (table: number[][]): number[] =>
        table[0].map((__, technique) => leafMean(leaves, (row) => table[row][technique]));
      return { scores: average(scores), nearBest: average(nearBest) };
    });
  };
}

/** `surveyShare` is the survey's size as a share of the default. */
export function forecast(
  { techniques, meanScores, trust }: Pick<Predictor, "techniques" | "meanScores" | "trust">,
  votes: Votes,
  surveyShare: number,
): Forecast {
  const ranking = techniques
    .map((technique, at) => ({
      technique,
      score: meanScores[at] + trust * (votes.scores[at] - meanScores[at]),
    }))
    .sort((a, b) => b.score - a.score);
  const chosen = techniques.indexOf(ranking[0].technique);
  const lead = votes.scores[chosen] - Math.max(...votes.scores.toSpliced(chosen, 1));
  // Scaled to about ±1, so that one ridge suits them all.
  return {
    ranking,
    signals: [4 * (votes.nearBest[chosen] - 0.5), 5 * lead, Math.max(-6, Math.log2(surveyShare)) / 4],
  };
}

export function confidenceOf({ calibration }: Predictor, { signals }: Forecast): number {
  return logisticChance(calibration, signals);
}
