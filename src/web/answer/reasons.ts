import type { ModelSummary, Neighbour, Rule } from "../../contract/types.js";
import { element } from "../ui/dom.js";
import { fixed } from "../ui/format.js";
import { table } from "../ui/table.js";
import { treeView } from "../ui/tree-view.js";
import { disclosure, paragraph, section, techniqueTag } from "../ui/widgets.js";
import type { Answer } from "./answer.js";

function ruleView(rule: Rule, model: ModelSummary, open: boolean): HTMLElement {
  const tree = model.trees.find(({ id }) => id === rule.tree);
  const drawing = tree && disclosure(`Tree: ${tree.title}`, ...treeView(tree, model, rule.conditions));
  if (drawing) drawing.open = open;
  return element("div", { className: "rule" }, paragraph(rule.text), drawing);
}

function neighbourTable(neighbours: Neighbour[], technique: string): HTMLElement {
  return table(
    "Nearest training problems",
    [
      { title: "Problem", isText: true, cell: ({ id }) => id },
      { title: "Distance", cell: ({ distance }) => fixed(distance) },
      {
        title: "Best there",
        cell: ({ best }) => (best.length === 1 ? techniqueTag(best[0]) : `a tie: ${best.join(", ")}`),
      },
      { title: `Score of ${technique}`, cell: ({ scores }) => fixed(scores[technique]) },
    ],
    neighbours,
  );
}

export function reasonsSection({ advice: { rules, neighbours, technique }, model }: Answer): HTMLElement {
  return section(
    "Reasons",
    rules.length === 0 &&
      paragraph(
        `No rule supports this choice. ${technique} ranks first, but none of the decision trees that put advice into words `,
        "agrees, so take it with more care, and measure it if you can.",
      ),
    ...rules.map((rule, index) => ruleView(rule, model, index === 0)),
    neighbours.length > 0 &&
      disclosure("The most similar training problems", neighbourTable(neighbours, technique)),
  );
}
