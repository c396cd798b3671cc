import type { Features } from "../../landscape/features/features.js";
import { crossValidateC45, fitC45, type TrainingData, type TreeNode } from "../../learning/c45/index.js";
import { Random } from "../../numeric/random.js";
import { quantile } from "../../numeric/statistics.js";
import { featureRow, type QuartileTree } from "./rule-tree.js";

export interface LabelledExample {
  features: Features;
  label: string;
}

export interface RuleTreeOptions {
  id: string;
  title: string;
  features: readonly string[];
  /** The one with the best cross-validated accuracy is used; of equals, the earliest. */
  minLeafChoices: readonly number[];
}

const FOLDS = 10;

export function toData(examples: readonly LabelledExample[], features: readonly string[]): TrainingData {
  return {
    features: [...features],
    rows: examples.map((item) => featureRow(features, item.features)),
    labels: examples.map(({ label }) => label),
  };
}

function growRuleTree(
  examples: readonly LabelledExample[],
  features: readonly string[],
  minLeaf: number,
): Pick<QuartileTree, "tree" | "instances" | "quartiles"> {
  const tree = fitC45(toData(examples, features), { minLeaf });
  const quartiles = [...new Set(splitFeatures(tree.root))].map((name) => {
    const values = examples.flatMap((item) => item.features[name] ?? []);
    return [name, [0.25, 0.5, 0.75].map((share) => quantile(values, share))];
  });
  return {
    tree: { ...tree, root: withWholeCounts(tree.root, tree.classes, examples) },
    instances: examples.length,
    quartiles: Object.fromEntries(quartiles) as QuartileTree["quartiles"],
  };
}

/** Chooses the leaf size by stratified cross-validation, as the paper does. */
export function fitRuleTree(
  examples: readonly LabelledExample[],
  { id, title, features, minLeafChoices }: RuleTreeOptions,
): QuartileTree {
  const data = toData(examples, features);
  const { minLeaf, accuracy } = minLeafChoices
    .map((size) => ({
      minLeaf: size,
      accuracy: crossValidateC45(data, { minLeaf: size }, FOLDS, new Random(id)),
    }))
    .reduce((best, other) => (other.accuracy > best.accuracy ? other : best));
  return { id, title, accuracy, ...growRuleTree(examples, features, minLeaf) };
}

function splitFeatures({ split }: TreeNode): string[] {
  return split ? [split.feature, ...splitFeatures(split.atMost), ...splitFeatures(split.above)] : [];
}

/** C4.5 splits an example with a missing value into fractions. A rule cites only examples that really meet it. */
export function withWholeCounts(
  { label, split }: TreeNode,
  classes: readonly string[],
  examples: readonly LabelledExample[],
): TreeNode {
  const counts = classes.map((name) => examples.filter((item) => item.label === name).length);
  if (!split) return { counts, label };
  const value = (item: LabelledExample): number => item.features[split.feature] ?? NaN;
  const atMost = withWholeCounts(
    split.atMost,
    classes,
    examples.filter((item) => value(item) <= split.threshold),
  );
  const above = withWholeCounts(
    split.above,
    classes,
    examples.filter((item) => value(item) > split.threshold),
  );
  return { counts, label, split: { ...split, atMost, above } };
}
