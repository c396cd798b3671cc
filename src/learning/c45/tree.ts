import { indexOfLargest } from "./tolerance.js";

/** One value for each feature; null is a missing value. */
export type Row = readonly (number | null)[];

/** Plain JSON, so it can be stored and sent as it is. */
export interface Tree {
  features: string[];
  classes: string[];
  root: TreeNode;
}

export interface TreeNode {
  /** The training weight of each class. Rows with missing values make it fractional. */
  counts: number[];
  label: string;
  split?: Split;
}

export interface Split {
  feature: string;
  threshold: number;
  atMost: TreeNode;
  above: TreeNode;
}

export function totalWeight(counts: readonly number[]): number {
  return counts.reduce((total, count) => total + count, 0);
}

/** The weight outside the majority class. */
export function misclassifiedWeight(counts: readonly number[]): number {
  return totalWeight(counts) - counts[indexOfLargest(counts)];
}

export function asLeaf({ counts, label }: TreeNode): TreeNode {
  return { counts, label };
}

export function sumOverLeaves({ counts, split }: TreeNode, measure: (counts: number[]) => number): number {
  return split ? sumOverLeaves(split.atMost, measure) + sumOverLeaves(split.above, measure) : measure(counts);
}
