import { pessimisticEstimate } from "./error-estimate.js";
import { grow } from "./grow.js";
import { checkedData, checkedOptions, type C45Options, type TrainingData } from "./input.js";
import { collapse, prune } from "./prune.js";
import { TrainingSet } from "./training-set.js";
import type { Tree } from "./tree.js";

/** Fits a pruned C4.5 tree (release 8) to numeric features. It is the tree that WEKA's J48 gives. */
export function fitC45(data: TrainingData, options: C45Options = {}): Tree {
  const { confidence, minLeaf } = checkedOptions(options);
  const training = new TrainingSet(checkedData(data));
  const root = prune(collapse(grow(training, minLeaf)), training, pessimisticEstimate(confidence));
  return { features: [...training.features], classes: [...training.classes], root };
}
