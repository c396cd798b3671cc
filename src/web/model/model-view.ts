import type { ModelSummary } from "../../contract/types.js";
import { fetchBenchmarks, fetchModel } from "../client/requests.js";
import type { Child } from "../ui/dom.js";
import { percent } from "../ui/format.js";
import { treeView } from "../ui/tree-view.js";
import { chooser, note, paragraph, section } from "../ui/widgets.js";
import { calibrationSection } from "./calibration.js";
import { heldOutSection } from "./held-out.js";
import { trainingSection } from "./training.js";

function rulesSection(model: ModelSummary): HTMLElement {
  const { trees, evaluation } = model;
  const ordered = trees.toSorted((a, b) => a.selector.localeCompare(b.selector));
  return section(
    "Do the reasons match the advice?",
    paragraph(
      "A random forest gives the advice, and is too large to read. The reasons come from small decision trees fitted to the same data. ",
      evaluation &&
        `On held-out problems, at least one of their rules supports the advice ${percent(evaluation.ruleAgreement)} of the time, ` +
          `and one tree alone gives the same advice ${percent(evaluation.treeAgreement)} of the time. `,
      "When no rule supports a choice, the answer says so.",
    ),
    ordered.length > 0 &&
      chooser(
        "Tree",
        ordered,
        ({ title, selector }) => (selector === "paper" ? `The paper's: ${title}` : title),
        (tree) => treeView(tree, model),
      ),
  );
}

export async function modelView(): Promise<Child[]> {
  const [model, benchmarks] = await Promise.all([fetchModel(), fetchBenchmarks()]);
  const { evaluation } = model;
  return [
    trainingSection(model, benchmarks),
    evaluation?.groups.length
      ? heldOutSection(evaluation)
      : section("How good is the advice?", note("This model has not been tested on held-out problems.")),
    evaluation && evaluation.calibration.length > 0 && calibrationSection(evaluation),
    rulesSection(model),
  ];
}
