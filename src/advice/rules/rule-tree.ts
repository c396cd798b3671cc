import type { Features } from "../../landscape/features/features.js";
import { tracePath, type TreePath } from "../../learning/c45/classify.js";
import type { Tree, TreeNode } from "../../learning/c45/tree.js";

/** A C4.5 tree with what it takes to put its paths into words. */
export interface RuleTree {
  id: string;
  title: string;
  tree: Tree;
  instances: number;
  /** Cross-validated. */
  accuracy: number;
}

/** A tree whose rules are worded as the paper's are. */
export interface QuartileTree extends RuleTree {
  /** Each feature's three quartiles, which part Low, Low-Medium, Medium-High and High. */
  quartiles: Record<string, number[]>;
}

export function featureRow(names: readonly string[], features: Features): (number | null)[] {
  return names.map((name) => features[name] ?? null);
}

/** The tree's first levels, less any last split whose two sides say the same. */
export function cutBack({ counts, label, split }: TreeNode, depth: number): TreeNode {
  if (!split || depth === 0) return { counts, label };
  const [atMost, above] = [cutBack(split.atMost, depth - 1), cutBack(split.above, depth - 1)];
  const isIdle = !atMost.split && !above.split && atMost.label === above.label;
  return isIdle ? { counts, label } : { counts, label, split: { ...split, atMost, above } };
}

export interface CountedPath extends TreePath {
  total: number;
  /** How many training examples at the path's end have this class. */
  count(label: string): number;
}

export function followTree(
  { tree }: Pick<RuleTree, "tree">,
  features: Features,
  mostConditions = Infinity,
): CountedPath {
  const path = tracePath(
    { ...tree, root: cutBack(tree.root, mostConditions) },
    featureRow(tree.features, features),
  );
  return {
    ...path,
    total: path.node.counts.reduce((sum, count) => sum + count, 0),
    count: (label) => path.node.counts[tree.classes.indexOf(label)] ?? 0,
  };
}
