import type { Subset } from "../../../src/advice/paper-selector.js";
import type { Schemas } from "../../../src/contract/types.js";
import { treePlot } from "../../../src/plots/tree-plot.js";
import { percent, whole } from "../format.js";
import { exhibit, HALF_WIDTH, missing, panel, publishedNote, type Section, sideBySide } from "../layout.js";
import { type Content, inlinePlot, type Markup, markup } from "../markup.js";
import { PUBLISHED_TREES } from "../published.js";
import { METRIC_SYMBOLS, type Study } from "../study.js";
import { rangeTable } from "./metrics.js";

type RuleTree = Schemas["RuleTree"];

export const TREE_NOTE = "A leaf says how many of the training instances that reach it have its class.";

export function paperTreesSection(trees: readonly RuleTree[], study: Study): Section {
  const rangeNote = "The quartiles part the four levels in which rules are worded.";
  const treeNote = `C4.5 with ten-fold cross-validation. ${TREE_NOTE}`;
  const body = [
    exhibit("Table 6. Ranges of the metrics on NoFeas", rangeNote, rangeTable(study, "NoFeas")),
    exhibit("Figure 5. Trees for NoFeas", treeNote, subsetTrees(trees, "NoFeas")),
    exhibit("Table 7. Ranges of the metrics on Feas", rangeNote, rangeTable(study, "Feas")),
    exhibit("Figure 6. Trees for Feas", treeNote, subsetTrees(trees, "Feas")),
  ];
  return { id: "trees", title: "The paper's trees", body };
}

/** Those that the paper discusses come first, in its order. */
function subsetTrees(trees: readonly RuleTree[], subset: Subset): Content {
  const own = trees.filter(({ id }) => id.startsWith(`paper-${subset}-`));
  if (own.length === 0) return missing("the model has too few such instances to fit a tree");
  const labels = new Map(Object.entries(METRIC_SYMBOLS));
  const discussed = [...PUBLISHED_TREES].flatMap(([id, finding]) =>
    own
      .filter((tree) => tree.id === id)
      .map((tree) => treePanel(tree, labels, HALF_WIDTH, publishedNote(finding))),
  );
  const others = own
    .filter(({ id }) => !PUBLISHED_TREES.has(id))
    .map((tree) => treePanel(tree, labels, HALF_WIDTH));
  if (others.length === 0) return sideBySide(discussed);
  return markup`${sideBySide(discussed)}<details><summary>Trees that the paper does not have</summary>${sideBySide(others)}</details>`;
}

export function treePanel(
  tree: RuleTree,
  labels: ReadonlyMap<string, string>,
  width: number,
  note: Content = "",
): Markup {
  const { title, instances, accuracy, root } = tree;
  const drawing = inlinePlot(`Decision tree: ${title}`, width, (canvas) =>
    treePlot(tree, { ...canvas, labels }),
  );
  const commonest = Math.max(...root.counts) / instances;
  return panel(
    title,
    markup`<p>Cross-validated accuracy ${percent(accuracy)}; the commonest class holds ${percent(commonest)} of the
${whole(instances)} instances.</p>${note}<div class="scroll">${drawing}</div>`,
  );
}
