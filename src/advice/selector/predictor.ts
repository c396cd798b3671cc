import type { Features } from "../../landscape/features/features.js";
import { type FeatureSpace, toRow } from "../../learning/feature-space.js";
import { type Forest, loadForest, rowWeights } from "../../learning/forest/forest.js";
import { predictTrend, type Trend } from "../../learning/trend.js";
import { isNearBest } from "../../scoring/scores.js";
import type { TechniqueId } from "../../search/techniques/index.js";
import type { Ranking } from "../choice.js";
import { simplestFirst } from "../trials/standings.js";

/** What predicts the techniques' scores from features. Lists by technique follow `techniques`. */
export interface Predictor {
  techniques: TechniqueId[];
  space: FeatureSpace;
  trend: Trend;
  /** Some predict the scores, and the others what the trend leaves of them. */
  forests: { forest: Forest; correctsTrend: boolean }[];
  /** For each training row. */
  scores: number[][];
  residuals: number[][];
  /** The share of runs that ended feasible. Models of format 1 lack it. */
  feasibleShares?: number[][];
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
  /** How often it was near the best, and how often feasible, among the training rows that share the problem's leaves. */
  nearBest: number[];
  feasible?: number[];
}

export interface Forecast {
  ranking: Ranking;
  /** What the confidence is calibrated from. */
  signals: number[];
}

export type Forests = Pick<
  Predictor,
  "space" | "trend" | "forests" | "scores" | "residuals" | "feasibleShares"
>;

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
  feasibleShares,
}: Forests): (problems: readonly Features[]) => Votes[] {
  const finders = forests.map(({ forest }) => loadForest(forest));
  const treeCount = forests.reduce((total, { forest }) => total + forest.trees.length, 0);
  const nearBest = scores.map((row) => row.map((score) => Number(isNearBest(score, row))));
  return (problems) => {
    const rows = problems.map((features) => toRow(space, features));
    const trends = rows.map((row) => predictTrend(trend, row));
    const extended = rows.map((row, index) => withTrend(row, trends[index], trend));
    const reached = finders.map((findLeaves) => findLeaves(extended));
    return trends.map((trendScores, index) => {
      const votes = {
        scores: trendScores.map(() => 0),
        nearBest: trendScores.map(() => 0),
        feasible: feasibleShares && trendScores.map(() => 0),
      };
      forests.forEach(({ forest, correctsTrend }, place) => {
        const share = forest.trees.length / treeCount;
        if (correctsTrend) addTo(votes.scores, share, trendScores);
        rowWeights(reached[place][index], scores.length).forEach((weight, row) => {
          if (weight === 0) return;
          addTo(votes.scores, share * weight, (correctsTrend ? residuals : scores)[row]);
          addTo(votes.nearBest, share * weight, nearBest[row]);
          if (votes.feasible && feasibleShares) addTo(votes.feasible, share * weight, feasibleShares[row]);
        });
      });
      return votes;
    });
  };
}

function addTo(totals: number[], weight: number, values: readonly number[]): void {
  for (let at = 0; at < totals.length; at++) totals[at] += weight * values[at];
}

/** Ranks those of `among` that the predictor knows, of which there must be one. `surveyShare` is the survey's size as a share of the default. */
export function forecast(
  { techniques, meanScores, trust }: Pick<Predictor, "techniques" | "meanScores" | "trust">,
  votes: Votes,
  surveyShare: number,
  among: readonly TechniqueId[] = techniques,
): Forecast {
  const [chosen, ...others] = techniques
    .map((technique, at) => ({
      technique,
      at,
      score: meanScores[at] + trust * (votes.scores[at] - meanScores[at]),
    }))
    .filter(({ technique }) => among.includes(technique))
    .sort((a, b) => b.score - a.score || simplestFirst(a, b));
  const lead = Math.min(1, ...others.map(({ at }) => votes.scores[chosen.at] - votes.scores[at]));
  return {
    ranking: [chosen, ...others].map(({ technique, score }) => ({
      technique,
      score: Math.min(1, Math.max(0, score)),
    })),
    // Scaled to about ±1, so that one ridge suits them all.
    signals: [4 * (votes.nearBest[chosen.at] - 0.5), 5 * lead, Math.max(-6, Math.log2(surveyShare)) / 4],
  };
}
