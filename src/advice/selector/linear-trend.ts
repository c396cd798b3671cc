// Models of formats 1 and 2 have a linear regression where later ones have a kernel, and their trees split on it too.
import { type Scaling, standardize } from "../../learning/scaling.js";
import { dot } from "../../numeric/statistics.js";

export interface Trend extends Scaling {
  intercepts: number[];
  /** For each technique. */
  weights: number[][];
}

/** The trend's scores, and the row as the trees take it: with those scores, and their gaps to the usual winner's. */
export function followTrend(trend: Trend, row: readonly number[]): { scores: number[]; row: number[] } {
  const { intercepts, weights } = trend;
  const inputs = standardize(trend, row);
  const scores = weights.map((own, at) => intercepts[at] + dot(own, inputs));
  const reference = scores[intercepts.indexOf(Math.max(...intercepts))];
  return { scores, row: [...row, ...scores, ...scores.map((score) => score - reference)] };
}
