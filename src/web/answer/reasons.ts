import type { Rule } from "../../contract/types.js";
import { element } from "../ui/dom.js";
import { fixed } from "../ui/format.js";
import { captioned, table } from "../ui/table.js";
import { listNames, spellOut } from "../ui/technique-names.js";
import { givesRules, treeView } from "../ui/tree-view.js";
import { disclosure, foldedSection, note, paragraph } from "../ui/widgets.js";
import type { Answer } from "./answer.js";

function ruleView(rule: Rule, { model, techniques }: Answer): HTMLElement {
  const tree = model.trees.filter(givesRules).find(({ id }) => id === rule.tree);
  return element(
    "div",
    { className: "rule" },
    paragraph(spellOut(rule.text, techniques)),
    tree &&
      disclosure(
        `Decision tree: ${spellOut(tree.title.split(": ")[0], techniques)}`,
        ...treeView(tree, model, techniques, rule.conditions),
      ),
  );
}

function neighbourTable({ advice: { neighbours, technique }, techniques }: Answer): HTMLElement {
  return table(
    "Nearest training problems",
    [
      {
        title: "Problem",
        isText: true,
        cell: ({ id, best }) => captioned(id, `Best there: ${listNames(best, techniques)}`),
      },
      { title: "Score of the advice", cell: ({ scores }) => fixed(scores[technique]) },
      { title: "Distance", cell: ({ distance }) => fixed(distance) },
    ],
    neighbours,
  );
}

export function reasonsSection(answer: Answer): HTMLElement {
  const { rules, neighbours, basis } = answer.advice;
  return foldedSection(
    "Reasons",
    "What happened on problems like yours",
    rules.length === 0 &&
      paragraph(
        "No rule supports this choice: none of the decision trees that put advice into words agrees. ",
        basis === "measured"
          ? "It rests on the trial runs."
          : "Take it with more care, and measure it if you can.",
      ),
    ...rules.map((rule) => ruleView(rule, answer)),
    neighbours.length > 0 &&
      disclosure(
        "The most similar training problems",
        note("The smaller the distance, the more a problem's measurements are like yours."),
        neighbourTable(answer),
      ),
  );
}
