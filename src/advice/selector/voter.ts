import type { Features } from "../../landscape/features/features.js";
import { type FeatureSpace, toRow } from "../../learning/feature-space.js";
import { type Forest, loadForest, rowWeights } from "../../learning/forest/forest.js";
import { type KernelRegression, loadKernelRegression } from "../../learning/kernel-regression.js";
import { isNearBest } from "../../scoring/scores.js";
import { followTrend, type Trend } from "./linear-trend.js";

/** What was fitted to the techniques' scores. The lists of rows follow the training problems. */
export interface Regressors {
  space: FeatureSpace;
  /** With a trend, some predict what it leaves of the scores, which is in `residuals`. */
  forests: { forest: Forest; correctsTrend?: boolean }[];
  kernel?: KernelRegression;
  trend?: Trend;
  residuals?: number[][];
  scores: number[][];
  /** The share of runs that ended feasible. Models of format 1 lack it. */
  feasibleShares?: number[][];
  /** How much each row counts. Left out, all count alike. */
  weights?: number[];
}

/** For each technique, as the regressors alone have it. */
export interface Votes {
  scores: number[];
  /** How often it was near the best, and how often feasible, among the similar problems. */
  nearBest: number[];
  feasible?: number[];
  /** For each training problem, its share of the forest's leaves that this one reaches. They sum to 1. */
  similar: Float64Array;
}

export type Voter = (problems: readonly Features[]) => Votes[];

/** The kernel's say in the scores. Held out, it is the better on rugged problems and the forest on real models; 0.5 to 0.7 do alike. */
const KERNEL_SHARE = 0.6;

export function createVoter(regressors: Regressors, trainingRows: readonly number[][]): Voter {
  const { space, forests, kernel, trend, scores, residuals = scores, feasibleShares, weights } = regressors;
  const finders = forests.map(({ forest }) => loadForest(forest));
  const smooth = kernel && loadKernelRegression(kernel, trainingRows);
  const treeCount = forests.reduce((total, { forest }) => total + forest.trees.length, 0);
  const nearBest = scores.map((row) => row.map((score) => Number(isNearBest(score, row))));
  const zeros = (): number[] => scores[0].map(() => 0);
  return (problems) => {
    const rows = problems.map((features) => toRow(space, features));
    const trends = trend && rows.map((row) => followTrend(trend, row));
    const reached = finders.map((findLeaves) => findLeaves(trends?.map(({ row }) => row) ?? rows));
    return rows.map((own, index) => {
      const votes = {
        scores: zeros(),
        nearBest: zeros(),
        feasible: feasibleShares && zeros(),
        similar: new Float64Array(scores.length),
      };
      forests.forEach(({ forest, correctsTrend }, place) => {
        const share = forest.trees.length / treeCount;
        if (trends && correctsTrend) addTo(votes.scores, share, trends[index].scores);
        rowWeights(reached[place][index], scores.length, weights).forEach((weight, row) => {
          if (weight === 0) return;
          votes.similar[row] += share * weight;
          addTo(votes.scores, share * weight, (correctsTrend ? residuals : scores)[row]);
          addTo(votes.nearBest, share * weight, nearBest[row]);
          if (votes.feasible && feasibleShares) addTo(votes.feasible, share * weight, feasibleShares[row]);
        });
      });
      smooth?.(own).forEach((score, at) => (votes.scores[at] += KERNEL_SHARE * (score - votes.scores[at])));
      return votes;
    });
  };
}

function addTo(totals: number[], weight: number, values: readonly number[]): void {
  for (let at = 0; at < totals.length; at++) totals[at] += weight * values[at];
}
