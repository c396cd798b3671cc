// ml-cart, which also grows ml-random-forest's trees, regresses one target and takes quadratic time to find a
// split. It has no hook for either, so we lend its nodes another split rule while they grow. The "target" that
// it carries is then a row number, and a leaf's "prediction" is the number of the list of rows that it holds.
import { DecisionTreeRegression } from "ml-cart";
import type { Random } from "../../numeric/random.js";

export type Targets = readonly (readonly number[])[];

/** Offers the thresholds to try on one feature's values. Values below a threshold go left. */
export type ThresholdRule = (values: readonly number[]) => number[];

interface CartNode {
  distribution?: number;
  bestSplit(
    columns: { rows: number; getRow(index: number): number[] },
    rows: number[],
  ): { maxGain: number; maxColumn?: number; maxValue?: number };
  calculatePrediction(rows: number[]): void;
}

/** Thresholds are rounded before they are tried, which keeps stored forests small. */
const THRESHOLD_DIGITS = 4;
const CART_CANDIDATES = 32;

/** Extremely randomised trees (Geurts and others, 2006): one uniform threshold, on some of the features. */
export function randomThreshold(featureShare: number, random: Random): ThresholdRule {
  return (values) => {
    if (random.next() > featureShare) return [];
    let [lowest, highest] = [Infinity, -Infinity];
    for (const value of values) {
      if (value < lowest) lowest = value;
      if (value > highest) highest = value;
    }
    return [random.between(lowest, highest)];
  };
}

/** CART's midpoints between neighbouring values, evenly thinned where there are many. */
export const midpoints: ThresholdRule = (values) => {
  const distinct = [...new Set(values)].sort((a, b) => a - b);
  const stride = Math.ceil(distinct.length / CART_CANDIDATES);
  return distinct.flatMap((value, at) =>
    at > 0 && at % stride === 0 ? [(value + distinct[at - 1]) / 2] : [],
  );
};

/** Runs `grow`, which must be synchronous, with splits that minimise the squared error over all targets. Returns the leaves. */
export function growWithRule(
  targets: Targets,
  thresholds: ThresholdRule,
  minLeaf: number,
  grow: () => void,
): number[][] {
  const sapling = new DecisionTreeRegression();
  sapling.train([[0]], [0]);
  const prototype = Object.getPrototypeOf(sapling.root) as CartNode;
  const { bestSplit, calculatePrediction } = prototype;
  const leaves: number[][] = [];

  prototype.calculatePrediction = function (rows) {
    this.distribution = leaves.push(rows) - 1;
  };
  prototype.bestSplit = (columns, rows) => {
    const own = rows.map((row) => targets[row]);
    const totals = own[0].map((_, output) => own.reduce((total, target) => total + target[output], 0));
    // ml-cart makes a leaf unless the gain is above 0.
    let best: ReturnType<CartNode["bestSplit"]> = { maxGain: 0 };
    for (let column = 0; column < columns.rows; column++) {
      const values = columns.getRow(column);
      for (const threshold of thresholds(values)) {
        const maxValue = Number(threshold.toPrecision(THRESHOLD_DIGITS));
        const maxGain = splitGain(values, maxValue, own, totals, minLeaf);
        if (maxGain > best.maxGain + 1e-12) best = { maxGain, maxColumn: column, maxValue };
      }
    }
    return best;
  };
  try {
    grow();
    return leaves;
  } finally {
    Object.assign(prototype, { bestSplit, calculatePrediction });
  }
}

/** How much a split lowers the squared error; 0 if it leaves a side too small. */
function splitGain(
  values: readonly number[],
  threshold: number,
  targets: Targets,
  totals: readonly number[],
  minLeaf: number,
): number {
  const sums = totals.map(() => 0);
  let left = 0;
  for (let at = 0; at < values.length; at++) {
    if (values[at] >= threshold) continue;
    left++;
    for (let output = 0; output < sums.length; output++) sums[output] += targets[at][output];
  }
  const right = values.length - left;
  if (Math.min(left, right) < minLeaf) return 0;
  const distance = sums.reduce(
    (total, sum, output) => total + (sum / left - (totals[output] - sum) / right) ** 2,
    0,
  );
  return (distance * left * right) / values.length;
}
