import { InputError } from "../../text/input-error.js";
import { checkRow } from "./input.js";
import { indexOfLargest, isAtMost } from "./tolerance.js";
import { totalWeight, type Row, type Tree, type TreeNode } from "./tree.js";

export interface Condition {
  feature: string;
  /** As in J48, a value less than 1e-6 above the threshold counts as equal to it. */
  operator: "<=" | ">";
  threshold: number;
  value: number;
}

export interface TreePath {
  conditions: Condition[];
  /** A leaf, unless the path is blocked. */
  node: TreeNode;
  /** The missing feature that `node` splits on. */
  blockedBy?: string;
}

/** The likeliest class; the earlier one in a tie. */
export function classify(tree: Tree, row: Row): string {
  const distribution = classDistribution(tree, row);
  return tree.classes[indexOfLargest(distribution)];
}

/** The probability of each of `tree.classes`. A missing value blends both branches by training weight. */
export function classDistribution(tree: Tree, row: Row): number[] {
  checkTreeAndRow(tree, row);
  return distributionFrom(tree, tree.root, row);
}

/** The path that the row takes, as far as its values are known. */
export function tracePath(tree: Tree, row: Row): TreePath {
  checkTreeAndRow(tree, row);
  return follow(tree, tree.root, row);
}

function distributionFrom(tree: Tree, start: TreeNode, row: Row): number[] {
  const { counts, split } = follow(tree, start, row).node;
  const weight = totalWeight(counts);
  if (!split) return counts.map((count) => count / weight);
  const [lower, upper] = [split.atMost, split.above].map((branch) => {
    const share = totalWeight(branch.counts) / weight;
    return distributionFrom(tree, branch, row).map((probability) => share * probability);
  });
  return lower.map((probability, index) => probability + upper[index]);
}

function follow(tree: Tree, start: TreeNode, row: Row): TreePath {
  const conditions: Condition[] = [];
  let node = start;
  while (node.split) {
    const { feature, threshold, atMost, above } = node.split;
    const value = row[tree.features.indexOf(feature)];
    if (value === undefined) {
      throw new InputError(`splits on "${feature}", which is not one of its features`, { field: "tree" });
    }
    if (value === null) return { conditions, node, blockedBy: feature };
    const isLower = isAtMost(value, threshold);
    conditions.push({ feature, operator: isLower ? "<=" : ">", threshold, value });
    node = isLower ? atMost : above;
  }
  return { conditions, node };
}

function checkTreeAndRow(tree: Tree, row: Row): void {
  if (![tree?.features, tree?.classes, tree?.root?.counts].every(Array.isArray)) {
    throw new InputError("must be a tree from fitC45, with features, classes and root", { field: "tree" });
  }
  checkRow(row, tree.features);
}
