import { Matrix, solve } from "ml-matrix";
import type { Targets } from "./targets.js";

/** A ridge regression of several targets. It carries a tendency on to problems where trees have no examples. */
export interface Trend {
  centres: number[];
  scales: number[];
  intercepts: number[];
  /** For each target. */
  weights: number[][];
}

/** Strong, because features are many and alike, and independent examples few. */
const RIDGE = 100;
const LARGEST_DEVIATION = 3;

/** asinh and the cap keep counts and outliers from ruling a linear model. */
function standardize(
  { centres, scales }: Pick<Trend, "centres" | "scales">,
  row: readonly number[],
): number[] {
  return row.map((value, at) =>
    Math.max(-LARGEST_DEVIATION, Math.min(LARGEST_DEVIATION, (Math.asinh(value) - centres[at]) / scales[at])),
  );
}

export function fitTrend(rows: readonly (readonly number[])[], targets: Targets): Trend {
  const tamed = new Matrix(rows.map((row) => row.map(Math.asinh)));
  const scaling = {
    centres: tamed.mean("column"),
    scales: tamed.standardDeviation("column").map((scale) => (scale > 1e-6 ? scale : 1)),
  };
  const inputs = new Matrix(rows.map((row) => standardize(scaling, row)));
  const outputs = new Matrix(targets.map((target) => [...target]));
  const intercepts = outputs.mean("column");
  const gram = inputs.transpose().mmul(inputs).add(Matrix.eye(inputs.columns).mul(RIDGE));
  const weights = solve(gram, inputs.transpose().mmul(outputs.subRowVector(intercepts)));
  return { ...scaling, intercepts, weights: weights.transpose().to2DArray() };
}

export function predictTrend(trend: Trend, row: readonly number[]): number[] {
  const inputs = standardize(trend, row);
  return trend.weights.map((weights, target) =>
    weights.reduce((total, weight, at) => total + weight * inputs[at], trend.intercepts[target]),
  );
}
