import type { Subset } from "../../../src/advice/paper-selector.js";
import type { Schemas } from "../../../src/contract/types.js";
import { treePlot } from "../../../src/plots/tree-plot.js";
import { percent, whole } from "../format.js";
import {
  exhibit,
  fold,
  HALF_WIDTH,
  missing,
  panel,
  publishedNote,
  type Section,
  sideBySide,
} from "../layout.js";
import { type Content, inlinePlot, type Markup, markup } from "../markup.js";
import { PUBLISHED_TREES } from "../published.js";
import { METRIC_SYMBOLS, type Study } from "../study.js";
import { rangeTable } from "./metrics.js";

type RuleTree = Schemas["RuleTree"];

export const TREE_NOTE =
  "Read a tree from the top. Each rounded leaf gives an outcome, and how many of the problems that reach the leaf had that outcome. A tree's accuracy is measured on problems that it was not fitted to.";

export function paperTreesSection(trees: readonly RuleTree[], study: Study): Section {
  const rangeNote =
    "The paper's rules speak of four levels of each metric, which are the ranges between its quartiles.";
  const treeNote = `Each decision tree (C4.5) predicts from the metrics whether a technique succeeds, or which of two ranks higher. ${TREE_NOTE}`;
  const body = [
    exhibit("Table 6. Ranges of the metrics on NoFeas", rangeNote, rangeTable(study, "NoFeas")),
    exhibit("Figure 5. Trees for NoFeas", treeNote, subsetTrees(trees, "NoFeas")),
    exhibit("Table 7. Ranges of the metrics on Feas", rangeNote, rangeTable(study, "Feas")),
    exhibit("Figure 6. Trees for Feas", "They are read as in Figure 5.", subsetTrees(trees, "Feas")),
  ];
  return { id: "trees", title: "The paper's trees", body };
}

/** Those that the paper discusses come first, in its order. */
function subsetTrees(trees: readonly RuleTree[], subset: Subset): Content {
  const own = trees.filter(({ id }) => id.startsWith(`paper-${subset}-`));
  if (own.length === 0) return missing("the model has too few such instances to fit a tree");
  const labels = new Map(Object.entries(METRIC_SYMBOLS));
  const discussed = [...PUBLISHED_TREES].flatMap(([id, finding]) =>
    own.filter((tree) => tree.id === id).map((tree) => treePanel(tree, labels, publishedNote(finding))),
  );
  const others = own.filter(({ id }) => !PUBLISHED_TREES.has(id)).map((tree) => treePanel(tree, labels));
  if (others.length === 0) return sideBySide(discussed);
  return [sideBySide(discussed), fold("Trees that the paper does not have", sideBySide(others))];
}

export function treePanel(tree: RuleTree, labels: ReadonlyMap<string, string>, note: Content = ""): Markup {
  const { title, instances, accuracy, root } = tree;
  const drawing = inlinePlot(`Decision tree: ${title}`, HALF_WIDTH, (canvas) =>
    treePlot(tree, { ...canvas, labels }),
  );
  const commonest = Math.max(...root.counts) / instances;
  return panel(
    title,
    markup`<p>Its accuracy is ${percent(accuracy)}. Always guessing the commonest outcome is right on ${percent(commonest)} of the
${whole(instances)} problems.</p>${note}${drawing}`,
  );
}
