import { RandomForestRegression } from "ml-random-forest";
import type { Random } from "../../numeric/random.js";
import { growWithRule, randomThreshold, type Targets } from "./split-rules.js";

/** A leaf's number, or a split. The library's own format is ten times the size. */
type PackedNode = number | [column: number, threshold: number, left: PackedNode, right: PackedNode];

interface LibraryNode {
  distribution?: number;
  splitColumn?: number;
  splitValue?: number;
  left?: LibraryNode;
  right?: LibraryNode;
}

/** A forest of ml-random-forest, as plain JSON, whose leaves hold the numbers of training rows. */
export interface Forest {
  trees: PackedNode[];
  columns: number;
  leaves: number[][];
}

export interface ForestOptions {
  /** The numbers of the rows to learn from. */
  subset: readonly number[];
  trees: number;
  random: Random;
}

const MIN_LEAF = 2;
/** Each tree sees most features, and each split tries most of those. */
const TREE_FEATURE_SHARE = 0.85;
const SPLIT_FEATURE_SHARE = 0.8;

/** Regresses all targets at once, so that every split serves the whole ranking. Rows must have no gaps. */
export function fitForest(
  rows: readonly number[][],
  targets: Targets,
  { subset, trees, random }: ForestOptions,
): Forest {
  const forest = new RandomForestRegression({
    nEstimators: trees,
    maxFeatures: TREE_FEATURE_SHARE,
    // Random thresholds vary the trees enough, and there are too few rows to leave any out.
    useSampleBagging: false,
    noOOB: true,
    seed: 0,
    treeOptions: { minNumSamples: 2 * MIN_LEAF - 1 },
  });
  const thresholds = randomThreshold(SPLIT_FEATURE_SHARE, random);
  const leaves = growWithRule(targets, thresholds, MIN_LEAF, () =>
    forest.train(
      subset.map((row) => rows[row]),
      [...subset],
    ),
  );
  const { estimators, indexes } = forest.toJSON().baseModel;
  const packed = estimators.map(({ root }: { root: LibraryNode }, tree) => packNode(root, indexes[tree]));
  return { trees: packed, columns: rows[0].length, leaves };
}

function packNode(
  { distribution, splitColumn, splitValue, left, right }: LibraryNode,
  columns: readonly number[],
): PackedNode {
  if (!left || !right) return distribution as number;
  return [
    columns[splitColumn as number],
    splitValue as number,
    packNode(left, columns),
    packNode(right, columns),
  ];
}

function unpackNode(node: PackedNode): LibraryNode {
  if (typeof node === "number") return { distribution: node };
  return { splitColumn: node[0], splitValue: node[1], left: unpackNode(node[2]), right: unpackNode(node[3]) };
}

/** For each row, the training rows in the leaf that it reaches in each tree. */
export type LeafFinder = (rows: number[][]) => number[][][];

export function loadForest({ trees, columns, leaves }: Forest): LeafFinder {
  const allColumns = Array.from({ length: columns }, (_, column) => column);
  const baseModel = {
    nEstimators: trees.length,
    indexes: trees.map(() => allColumns),
    estimators: trees.map((tree) => ({ name: "DTRegression", options: {}, root: unpackNode(tree) })),
  };
  const forest = RandomForestRegression.load({ name: "RFRegression", baseModel } as Parameters<
    typeof RandomForestRegression.load
  >[0]);
  return (rows) => {
    const reached = forest.predictionValues(rows);
    return rows.map((_, row) => reached.getRow(row).map((leaf) => leaves[leaf]));
  };
}

/** A forest's prediction of anything known for the training rows: the mean over trees of each leaf's mean. */
export function leafMean(leaves: readonly (readonly number[])[], valueOf: (row: number) => number): number {
  let total = 0;
  for (const leaf of leaves) for (const row of leaf) total += valueOf(row) / leaf.length;
  return total / leaves.length;
}
