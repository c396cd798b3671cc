import type { Features } from "../../landscape/features/features.js";
import { type FeatureSpace, toRow } from "../../learning/feature-space.js";
import { type Forest, leafMean, loadForest } from "../../learning/forest/forest.js";
import { logisticChance } from "../../learning/logistic.js";
import { predictTrend, type Trend } from "../../learning/trend.js";
import { GOOD_ENOUGH_REGRET } from "../../scoring/scores.js";
import type { PaperTechniqueId } from "../../search/techniques/index.js";
import type { Choice } from "../choice.js";

/** What predicts the techniques' scores from features. Lists by technique follow `techniques`. */
export interface Predictor {
  techniques: PaperTechniqueId[];
  space: FeatureSpace;
  trend: Trend;
  /** Some predict the scores, and the others what the trend leaves of them. */
  forests: { forest: Forest; correctsTrend: boolean }[];
  /** For each training row. */
  scores: number[][];
  residuals: number[][];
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

export type Forests = Pick<Predictor, "space" | "trend" | "forests" | "scores" | "residuals">;

/** The trend's scores and their differences join the features, which gives the trees slanted splits. */
export function withTrend(
  row: readonly number[],
  trendScores: readonly number[],
  { intercepts }: Trend,
): number[] {
  const reference = trendScores[intercepts.indexOf(Math.max(...intercepts))];
  return [...row, ...trendScores, ...trendScores.map((score) => score - reference)];
}

export function createVoter({
  space,
  trend,
  forests,
  scores,
  residuals,
}: Forests): (problems: readonly Features[]) => Votes[] {
  const finders = forests.map(({ forest }) => loadForest(forest));
  const treeCount = forests.reduce((total, { forest }) => total + forest.trees.length, 0);
  const nearBest = scores.map((row) => row.map((_, technique) => Number(isNearBest(row, technique))));
  return (problems) => {
    const rows = problems.map((features) => toRow(space, features));
    const trends = rows.map((row) => predictTrend(trend, row));
    const reached = finders.map((findLeaves) =>
      findLeaves(rows.map((row, index) => withTrend(row, trends[index], trend))),
    );
    return trends.map((trendScores, index) => {
      const votes = { scores: trendScores.map(() => 0), nearBest: trendScores.map(() => 0) };
      forests.forEach(({ correctsTrend }, place) => {
        const leaves = reached[place][index];
        trendScores.forEach((trendScore, technique) => {
          const average = (table: number[][]): number => leafMean(leaves, (row) => table[row][technique]);
          votes.scores[technique] +=
            ((correctsTrend ? trendScore + average(residuals) : average(scores)) * leaves.length) / treeCount;
          votes.nearBest[technique] += (average(nearBest) * leaves.length) / treeCount;
        });
      });
      return votes;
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
    .sort((a, b) => b.score - a.score)
    .map(({ technique, score }) => ({ technique, score: Math.min(1, Math.max(0, score)) }));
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
