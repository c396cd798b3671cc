import type { ErrorEstimate } from "./error-estimate.js";
import { isAtMost } from "./tolerance.js";
import type { Portion, TrainingSet } from "./training-set.js";
import { asLeaf, misclassifiedWeight, sumOverLeaves, totalWeight, type TreeNode } from "./tree.js";

/** How many more errors the simpler of two trees may have and still be preferred. */
const TRAINING_ERROR_SLACK = 1e-3;
const ESTIMATED_ERROR_SLACK = 0.1;

/** Replaces with a leaf every subtree that does no better than one on the training data. */
export function collapse(node: TreeNode): TreeNode {
  const { split } = node;
  const errorsSaved = misclassifiedWeight(node.counts) - sumOverLeaves(node, misclassifiedWeight);
  if (!split || errorsSaved <= TRAINING_ERROR_SLACK) return asLeaf(node);
  return { ...node, split: { ...split, atMost: collapse(split.atMost), above: collapse(split.above) } };
}

/** From the leaves up, keeps each subtree, makes it a leaf, or raises its heavier branch in its place. */
export function prune(root: TreeNode, data: TrainingSet, estimate: ErrorEstimate): TreeNode {
  function pruneNode(node: TreeNode, portion: Portion): TreeNode {
    const kept = mapBranches(node, portion, pruneNode);
    if (!kept.split) return kept;
    const { atMost, above } = kept.split;
    const heavier = isAtMost(totalWeight(atMost.counts), totalWeight(above.counts)) ? above : atMost;
    const raised = recount(heavier, portion);

    const leafErrors = estimate(node.counts);
    const keptErrors = sumOverLeaves(kept, estimate);
    const raisedErrors = sumOverLeaves(raised, estimate);
    if (isAtMost(leafErrors, Math.min(keptErrors, raisedErrors) + ESTIMATED_ERROR_SLACK)) return asLeaf(node);
    return isAtMost(raisedErrors, keptErrors + ESTIMATED_ERROR_SLACK) ? pruneNode(raised, portion) : kept;
  }

  /** The same splits, with the counts and labels that other rows give them. */
  function recount(node: TreeNode, portion: Portion): TreeNode {
    return { ...mapBranches(node, portion, recount), ...data.leafFor(portion) };
  }

  function mapBranches(
    node: TreeNode,
    portion: Portion,
    change: (branch: TreeNode, side: Portion) => TreeNode,
  ): TreeNode {
    const { split } = node;
    if (!split) return node;
    const [lower, upper] = data.divide(portion, split);
    return {
      ...node,
      split: { ...split, atMost: change(split.atMost, lower), above: change(split.above, upper) },
    };
  }

  return pruneNode(root, data.whole());
}
