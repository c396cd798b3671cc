import { RandomForestRegression } from "ml-random-forest";
import type { Random } from "../../numeric/random.js";
import { dot } from "../../numeric/statistics.js";
import type { Targets } from "../targets.js";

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
  trees: number;
  random: Random;
  /** How much each target counts in choosing splits. */
  emphasis: readonly number[];
}

/** The library's search for a split takes time quadratic in the rows, so each tree sees only this many. */
const ROWS_PER_TREE = 72;
const FEATURES_PER_TREE = 12;
/** Deep for so few rows, since each leaf then takes all the rows. Held out, a limit of 8 and 6 closed 4 to 9 points less of the gap. */
const LEAST_TO_SPLIT = 3;
const MOST_DEPTH = 9;
/** Thresholds are rounded, which keeps stored forests small. */
const THRESHOLD_DIGITS = 5;

/**
 * Regresses several targets with a library that knows only one. Each tree is grown on its own random projection of
 * the targets (Joly, Geurts and Wehenkel 2014), and its leaves then take all the training rows that reach them.
 * Rows must have no gaps.
 */
export function fitForest(
  rows: readonly number[][],
  targets: Targets,
  { trees, random, emphasis }: ForestOptions,
): Forest {
  const columns = rows[0].length;
  const everyRow = [...rows.keys()];
  const leaves: number[][] = [];
  const grown = Array.from({ length: trees }, () => {
    const direction = emphasis.map((weight) => weight * random.normal());
    const seen = random.shuffle([...everyRow]).slice(0, ROWS_PER_TREE);
    const forest = new RandomForestRegression({
      nEstimators: 1,
      // The library reads 1 as a share, which is the same where there is one column.
      maxFeatures: Math.min(columns, FEATURES_PER_TREE),
      useSampleBagging: false,
      noOOB: true,
      seed: random.bits(),
      treeOptions: { minNumSamples: LEAST_TO_SPLIT, maxDepth: MOST_DEPTH },
    });
    forest.train(
      seen.map((row) => rows[row]),
      seen.map((row) => dot(direction, targets[row])),
    );
    const { estimators, indexes } = forest.toJSON().baseModel;
    return packNode((estimators[0] as { root: LibraryNode }).root, indexes[0], everyRow, rows, leaves);
  });
  return { trees: grown, columns, leaves };
}

/** Sends the `members` down the node, and adds the list of those that reach each leaf to `leaves`. */
function packNode(
  { splitColumn = 0, splitValue = 0, left, right }: LibraryNode,
  columns: readonly number[],
  members: readonly number[],
  rows: readonly number[][],
  leaves: number[][],
): PackedNode {
  const column = columns[splitColumn];
  const threshold = Number(splitValue.toPrecision(THRESHOLD_DIGITS));
  const sides = [true, false].map((isLeft) =>
    members.filter((row) => rows[row][column] < threshold === isLeft),
  );
  if (!left || !right || sides.some(({ length }) => length === 0)) return leaves.push([...members]) - 1;
  return [
    column,
    threshold,
    packNode(left, columns, sides[0], rows, leaves),
    packNode(right, columns, sides[1], rows, leaves),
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

/** How much each training row counts in a forest's prediction: its share of each leaf by `sizes`, averaged over the trees. */
export function rowWeights(
  leaves: readonly (readonly number[])[],
  rowCount: number,
  sizes: readonly number[] = new Array<number>(rowCount).fill(1),
): Float64Array {
  const weights = new Float64Array(rowCount);
  for (const leaf of leaves) {
    let total = 0;
    for (const row of leaf) total += sizes[row];
    for (const row of leaf) weights[row] += sizes[row] / (total * leaves.length);
  }
  return weights;
}
