import type { Condition, Schemas } from "../contract/types.js";
import { textWidth } from "./canvas.js";

type TreeNode = Schemas["TreeNode"];

export interface TreeLayoutOptions {
  /** Words for the features' ids. */
  labels?: ReadonlyMap<string, string>;
  /** A rule's conditions. The nodes that they lead through are lit. */
  path?: readonly Pick<Condition, "feature" | "operator" | "threshold">[];
  /** Text wraps to fit within this, as far as the tree's depth allows. */
  width?: number;
  /** For narrow screens: each answer moves from its branch into its box, which leaves little to indent. */
  isCompact?: boolean;
}

export interface PlacedNode {
  node: TreeNode;
  lines: string[];
  x: number;
  y: number;
  width: number;
  height: number;
  isLit: boolean;
  branch?: { parent: PlacedNode; answer: "yes" | "no" };
}

export const LINE_HEIGHT = 15;
export const PADDING = { x: 8, y: 5 };
const INDENT = { roomy: 48, compact: 12 };
const ROW_GAP = 7;
const NARROWEST_TEXT = 170;

/** Gives each node a row of its own, indented by its depth, so that a tree grows down and hardly across. */
export function layOutTree({ root, classes }: Schemas["RuleTree"], options: TreeLayoutOptions): PlacedNode[] {
  const { labels, path, width = 640, isCompact } = options;
  const indent = isCompact ? INDENT.compact : INDENT.roomy;
  const placed: PlacedNode[] = [];

  function place(node: TreeNode, x: number, isLit: boolean, branch?: PlacedNode["branch"]): void {
    const previous = placed.at(-1);
    const words = [...(isCompact && branch ? [`${branch.answer} →`] : []), ...wordsOf(node, classes, labels)];
    const lines = wrap(words, Math.max(NARROWEST_TEXT, width - x - 2 * PADDING.x));
    const parent = {
      node,
      lines,
      x,
      y: previous ? previous.y + previous.height + ROW_GAP : 0,
      width: Math.max(...lines.map(textWidth)) + 2 * PADDING.x,
      height: lines.length * LINE_HEIGHT + 2 * PADDING.y,
      isLit,
      branch,
    };
    placed.push(parent);
    if (!node.split) return;
    const { feature, threshold, atMost, above } = node.split;
    // The last match, as a rule may open with a premise that is not of this tree.
    const taken =
      isLit && path?.findLast((step) => step.feature === feature && step.threshold === threshold)?.operator;
    place(atMost, x + indent, taken === "<=", { parent, answer: "yes" });
    place(above, x + indent, taken === ">", { parent, answer: "no" });
  }

  place(root, 0, path !== undefined);
  return placed;
}

/** The pieces of a node's text, between which a line may break. */
function wordsOf(
  { split, label, counts }: TreeNode,
  classes: readonly string[],
  labels: TreeLayoutOptions["labels"],
): string[] {
  if (split) {
    const name = labels?.get(split.feature) ?? split.feature;
    return [...name.split(" "), `≤ ${Number(split.threshold.toPrecision(3))}?`];
  }
  const total = counts.reduce((sum, count) => sum + count, 0);
  return [...label.split(" "), `(${counts[classes.indexOf(label)]} of ${total})`];
}

function wrap([first, ...rest]: readonly string[], width: number): string[] {
  const lines = [first];
  for (const word of rest) {
    const longer = `${lines[lines.length - 1]} ${word}`;
    if (textWidth(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}
