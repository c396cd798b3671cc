import { Matrix, solve } from "ml-matrix";
import type { Targets } from "./targets.js";
import { standardize, type Trend } from "./trend.js";

/** Strong, because features are many and alike, and independent examples few. */
const RIDGE = 100;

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
