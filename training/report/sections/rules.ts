import { DEPARTURES } from "../../../src/advice/rules/departure-rule.js";
import type { ModelSummary, Schemas } from "../../../src/contract/types.js";
import { groupBy } from "../../../src/numeric/group-by.js";
import { GOOD_ENOUGH_REGRET } from "../../../src/scoring/scores.js";
import { percent } from "../format.js";
import { fold, type Section, sideBySide } from "../layout.js";
import { markup } from "../markup.js";
import { TREE_NOTE, treePanel } from "./trees.js";

/** The default selector's trees, if the model has any. There are hundreds, so they are folded away. */
export function rulesSections({ evaluation, trees, features }: ModelSummary): Section[] {
  const ownTrees = trees
    .filter(({ id, selector }) => selector === "default" && id !== DEPARTURES)
    .map(splitTitle);
  if (ownTrees.length === 0) return [];
  const labels = new Map(features.map(({ id, label }) => [id, label]));
  const folds = groupBy(ownTrees, ({ optimizer }) => optimizer).map((ofOptimizer) => {
    const settings = groupBy(ofOptimizer, ({ setting }) => setting)
      .sort(([a], [b]) => a.setting.localeCompare(b.setting, "en", { numeric: true }))
      .map((own) => fold(own[0].setting, sideBySide(own.map(({ tree }) => treePanel(tree, labels)))));
    return fold(`Under ${ofOptimizer[0].optimizer}`, settings);
  });
  const agreement = evaluation
    ? markup`<p>A rule supports ${percent(evaluation.ruleAgreement)} of the held-out predictions. One tree alone would give the same
advice as the prediction in ${percent(evaluation.treeAgreement)} of them.</p>`
    : "";
  const body = markup`<p>The reasons in an answer are paths through these decision trees, which are called <b>rules</b>.
They describe what went with what in training, and do not make the choice. There are trees for each optimiser, effort
and set of techniques, and for what is known of the problem: a survey, a table of points or the paper's five metrics.
“Clearly better” means by more than ${GOOD_ENOUGH_REGRET} in score, and “near the best” means within that.</p>
<p>${TREE_NOTE}</p>${agreement}${folds}`;
  return [{ id: "rules", title: "The rules behind the advice", body }];
}

/** A title reads "question: optimiser, the rest of the setting". */
function splitTitle(tree: Schemas["RuleTree"]): {
  tree: Schemas["RuleTree"];
  optimizer: string;
  setting: string;
} {
  const [, title = tree.title, optimizer = "", setting = ""] = /^(.*): ([^,]*), (.*)$/.exec(tree.title) ?? [];
  return { tree: { ...tree, title }, optimizer, setting };
}
