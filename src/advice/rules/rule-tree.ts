import type { Features } from "../../landscape/features/features.js";
import {
  crossValidateC45,
  fitC45,
  tracePath,
  type TrainingData,
  type Tree,
  type TreeNode,
  type TreePath,
} from "../../learning/c45/index.js";
import { Random } from "../../numeric/random.js";
import { quantile } from "../../numeric/statistics.js";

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

function featureRow(names: readonly string[], features: Features): (number | null)[] {
  return names.map((name) => features[name] ?? null);
}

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
