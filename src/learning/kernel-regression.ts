// Kernel ridge regression of several targets (Rasmussen and Williams 2006, equation 2.27). Unlike a tree, it weighs all
// the features at once, which suits many that each tell a little.
import { type Scaling, standardize } from "./scaling.js";

/** Plain JSON. It needs the training rows beside it. */
export interface KernelRegression extends Scaling {
  intercepts: number[];
  /** For each training row, one for each target. */
  coefficients: number[][];
}

/** A Gaussian of the root mean square difference between two standardised rows, so its width is one deviation. */
export function similarity(first: readonly number[], second: readonly number[]): number {
  let total = 0;
  for (let at = 0; at < first.length; at++) total += (first[at] - second[at]) ** 2;
  return Math.exp(-total / (2 * first.length));
}

export function loadKernelRegression(
  regression: KernelRegression,
  trainingRows: readonly (readonly number[])[],
): (row: readonly number[]) => number[] {
  const known = trainingRows.map((row) => standardize(regression, row));
  return (row) => {
    const own = standardize(regression, row);
    const targets = [...regression.intercepts];
    regression.coefficients.forEach((coefficients, other) => {
      const weight = similarity(own, known[other]);
      for (let at = 0; at < targets.length; at++) targets[at] += weight * coefficients[at];
    });
    return targets;
  };
}
