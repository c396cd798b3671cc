import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { dot } from "../numeric/statistics.js";
import { type KernelRegression, similarity } from "./kernel-regression.js";
import { standardize } from "./scaling.js";
import type { Targets } from "./targets.js";

/** The noise of a row against the variance that the features explain. Held-out regret changes little from 0.25 to 1. */
const RIDGE = 0.5;

/** A row's weight, which is 1 on average, says how closely it is followed. */
export function fitKernelRegression(
  rows: readonly (readonly number[])[],
  targets: Targets,
  weights: readonly number[],
): KernelRegression {
  const tamed = new Matrix(rows.map((row) => row.map(Math.asinh)));
  const scaling = {
    centres: tamed.mean("column"),
    scales: tamed.standardDeviation("column").map((scale) => (scale > 1e-6 ? scale : 1)),
  };
  const inputs = rows.map((row) => standardize(scaling, row));
  const gram = Matrix.diag(weights.map((weight) => 1 + RIDGE / weight));
  inputs.forEach((input, row) => {
    for (let other = 0; other < row; other++) {
      const value = similarity(input, inputs[other]);
      gram.set(row, other, value).set(other, row, value);
    }
  });
  const outputs = new Matrix(targets.map((target) => [...target]));
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const intercepts = targets[0].map((_, at) => dot(weights, outputs.getColumn(at)) / total);
  const coefficients = new CholeskyDecomposition(gram).solve(outputs.subRowVector(intercepts));
  return {
    ...scaling,
    intercepts,
    coefficients: coefficients.to2DArray().map((row) => row.map((value) => Number(value.toFixed(3)))),
  };
}
