import type { Condition, ModelSummary, Schemas } from "../../contract/types.js";
import { treePlot } from "../../plots/tree-plot.js";
import type { Child } from "./dom.js";
import { counted, percent } from "./format.js";
import { figure, note, scroller } from "./widgets.js";

const NARROW = 560;
const STROKE_ROOM = 4;

/** A tree with its caption. Given a rule's conditions, it lights their path. */
export function treeView(tree: Schemas["RuleTree"], { features }: ModelSummary, path?: Condition[]): Child[] {
  const labels = new Map(features.map(({ id, label }) => [id, label]));
  const description = `Decision tree: ${tree.title}`;
  const plot = figure(description, ({ width = 0, ...canvas }) =>
    treePlot(tree, { ...canvas, width: width - STROKE_ROOM, labels, path, isCompact: width < NARROW }),
  );
  plot.classList.add("tree");
  plot.classList.toggle("with-path", path !== undefined);
  return [
    scroller(description, plot),
    note(
      path && "The heavy line is your problem's path. ",
      "Each end says how many of the training problems that reach it bear it out. ",
      `The tree learnt from ${counted(tree.instances, "problem")}, and is right on ${percent(tree.accuracy)} in cross-validation.`,
    ),
  ];
}
