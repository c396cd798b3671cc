import type { Condition, ModelSummary, Schemas } from "../../contract/types.js";
import { treePlot } from "../../plots/tree-plot.js";
import { type Child, element } from "./dom.js";
import { counted, percent } from "./format.js";
import { spellOut, type Techniques } from "./technique-names.js";
import { techniqueTag } from "./technique-tag.js";
import { figure, note, scroller } from "./widgets.js";

const NARROW = 560;
const STROKE_ROOM = 4;

/** The tree `departures` only keeps a count, and the rules that cite it are no paths through it. */
export function givesRules({ id }: Schemas["RuleTree"]): boolean {
  return id !== "departures";
}

/** A tree with its caption. Given a rule's conditions, it lights their path. */
export function treeView(
  tree: Schemas["RuleTree"],
  { features }: ModelSummary,
  techniques: Techniques,
  path?: Condition[],
): Child[] {
  const labels = new Map(features.map(({ id, label }) => [id, label]));
  const description = `Decision tree: ${spellOut(tree.title, techniques)}`;
  const named = tree.classes.filter((label) => techniques.some(({ id }) => id === label));
  const plot = figure(description, ({ width, ...canvas }) =>
    treePlot(tree, { ...canvas, width: width - STROKE_ROOM, labels, path, isCompact: width < NARROW }),
  );
  plot.classList.add("tree");
  plot.classList.toggle("with-path", path !== undefined);
  return [
    scroller(description, plot),
    named.length > 0 &&
      element(
        "ul",
        { className: "legend" },
        ...named.map((id) => element("li", {}, techniqueTag(id, techniques))),
      ),
    note(
      path && "The heavy line is your problem's path. ",
      "Each end says how many of the training problems that reach it bear it out. ",
      `The tree learnt from ${counted(tree.instances, "problem")}, and is right on ${percent(tree.accuracy)} in cross-validation.`,
    ),
  ];
}
