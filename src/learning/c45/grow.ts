import { mean } from "../../numeric/statistics.js";
import { CutFinder, type Cut } from "./cut-finder.js";
import { exceeds, isAtMost } from "./tolerance.js";
import type { Portion, TrainingSet } from "./training-set.js";
import { misclassifiedWeight, totalWeight, type TreeNode } from "./tree.js";

const MEAN_GAIN_SLACK = 1e-3;

/** The unpruned tree. Features are sorted once, and each node inherits its share of that order. */
export function grow(data: TrainingSet, minLeaf: number): TreeNode {
  const finder = new CutFinder(data, minLeaf);
  const fullOrders = data.columns.map(ascendingKnownRows);
  const isMember = new Uint8Array(data.classOfRow.length);

  function growNode(portion: Portion, parentOrders: Int32Array[]): TreeNode {
    const leaf = data.leafFor(portion);
    const isTooLight = exceeds(2 * minLeaf, totalWeight(leaf.counts));
    if (isTooLight || isAtMost(misclassifiedWeight(leaf.counts), 0)) return leaf;

    isMember.fill(0);
    for (const row of portion.rows) isMember[row] = 1;
    const orders = parentOrders.map((order) => keepMembers(order, isMember, portion.rows.length));
    const cut = chooseCut(finder.cuts(portion, orders));
    if (!cut) return leaf;

    const test = {
      feature: data.features[cut.feature],
      threshold: largestValueUpTo(data.columns[cut.feature], cut.midpoint),
    };
    const [atMost, above] = data.divide(portion, test).map((side) => growNode(side, orders));
    return { ...leaf, split: { ...test, atMost, above } };
  }

  return growNode(data.whole(), fullOrders);
}

/** Gain ratio alone favours lopsided cuts, so only cuts of at least average gain compete on it. */
function chooseCut(cuts: Cut[]): Cut | undefined {
  const leastGain = mean(cuts.map((cut) => cut.gain)) - MEAN_GAIN_SLACK;
  let best: Cut | undefined;
  for (const cut of cuts) {
    if (cut.gain >= leastGain && exceeds(cut.gainRatio, best?.gainRatio ?? 0)) best = cut;
  }
  return best;
}

/**
 * A threshold is a value that occurs in the training data, though not always at its own node. Of values
 * within the tolerance of each other, the earlier row's stands.
 */
function largestValueUpTo(column: Float64Array, bound: number): number {
  let largest = -Infinity;
  for (const value of column) if (!isAtMost(value, largest) && isAtMost(value, bound)) largest = value;
  return largest;
}

function ascendingKnownRows(column: Float64Array): Int32Array {
  const rows = [...column.keys()].filter((row) => !Number.isNaN(column[row]));
  return new Int32Array(rows.sort((one, other) => column[one] - column[other]));
}

function keepMembers(order: Int32Array, isMember: Uint8Array, memberCount: number): Int32Array {
  // Every row is written and only members advance, which spares an unpredictable branch.
  const kept = new Int32Array(memberCount + 1);
  let count = 0;
  for (let at = 0; at < order.length; at++) {
    kept[count] = order[at];
    count += isMember[order[at]];
  }
  return kept.subarray(0, count);
}
