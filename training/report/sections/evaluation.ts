import type { ModelEvaluation, ModelSummary, Schemas } from "../../../src/contract/types.js";
import { calibrationPlot } from "../../../src/plots/calibration-plot.js";
import { describeSetting, type EvaluatedGroup, regretPlot } from "../../../src/plots/regret-plot.js";
import { fixed, percent, whole } from "../format.js";
import { exhibit, FULL_WIDTH, HALF_WIDTH, missing, type Section, sideBySide, table } from "../layout.js";
import { type Content, inlinePlot, type Markup, markup } from "../markup.js";
import { TREE_NOTE, treePanel } from "./trees.js";

/** Leaves room for the table beside it. */
const REGRET_PLOT_WIDTH = 400;

/** The sections on the default selector, as far as the model has one. */
export function evaluationSections({ evaluation, trees, features }: ModelSummary): Section[] {
  const sections: Section[] = [];
  if (evaluation)
    sections.push({ id: "evaluation", title: "How good the advice is", body: evaluationBody(evaluation) });
  const labels = new Map(features.map(({ id, label }) => [id, label]));
  const ownTrees = trees.filter(({ selector }) => selector === "default");
  if (ownTrees.length > 0)
    sections.push({ id: "rules", title: "The rules behind the advice", body: rulesBody(ownTrees, labels) });
  return sections;
}

/** There are hundreds of trees, so they are folded away by the setting that their titles end in. */
function rulesBody(trees: ModelSummary["trees"], labels: ReadonlyMap<string, string>): Content {
  const settingOf = ({ title }: Schemas["RuleTree"]): string => title.replace(/^.*: /, "");
  const folds = [...new Set(trees.map(settingOf))].map((setting) => {
    const panels = trees
      .filter((tree) => settingOf(tree) === setting)
      .map((tree) => treePanel(tree, labels, FULL_WIDTH));
    return markup`<details><summary>${setting}</summary>${panels}</details>`;
  });
  return markup`<p>These trees put the default selector's advice into words. ${TREE_NOTE}</p>${folds}`;
}

function evaluationBody(evaluation: ModelEvaluation): Content {
  const { folds, groups, calibration, trialCalibration = [], ruleAgreement, treeAgreement } = evaluation;
  return [
    markup`<p>These figures come from ${folds}-fold cross-validation with whole families of problems held out.
A technique's score is the share of run-against-run comparisons that it wins, a tie counting half. <b>Regret</b> is the best score on
an instance less that of the technique advised. <b>Gap closed</b> is the share of the best constant choice's regret
that a selector removes. Intervals are 95% bootstrap intervals over families. Effort is evaluations per variable;
the paper's genetic algorithm's budget is 25 times the effort.</p>
<p>A rule supports ${percent(ruleAgreement)} of the held-out advice, and one C4.5 tree alone gives the same
advice in ${percent(treeAgreement)} of cases. These shares and the calibration count only real models, unless
there are none.</p>`,
    [...new Set(groups.map(({ group }) => group))].map((name, index) => {
      const efforts = groups.filter(({ group }) => group === name).map(groupExhibit);
      return markup`<details${index === 0 ? " open" : ""}><summary>Group: <b>${name}</b></summary>${efforts}</details>`;
    }),
    exhibit(
      "Calibration",
      "Held-out advice, grouped by its confidence of being near the best score. On the dashed line, advice holds as often as it claims to.",
      calibrationPanels(calibration),
    ),
    trialCalibration.length > 0
      ? exhibit(
          "Calibration with trials",
          "The same for advice that trial runs measured.",
          calibrationPanels(trialCalibration),
        )
      : [],
  ];
}

function groupExhibit(evaluated: EvaluatedGroup): Markup {
  const { group, effort, instances, families, bestConstant, selectors } = evaluated;
  const title = `${group}: ${describeSetting(evaluated)}, effort ${whole(effort)}`;
  const rows = selectors.map(({ selector, regret, gapClosed }) => [
    selector,
    interval(regret, fixed),
    interval(gapClosed, percent),
  ]);
  const plot = inlinePlot(`Each selector's regret: ${title}`, REGRET_PLOT_WIDTH, (canvas) =>
    regretPlot(evaluated, canvas),
  );
  return exhibit(
    title,
    `Instances: ${whole(instances)}. Families: ${whole(families)}. Best constant choice: ${bestConstant} (dashed).`,
    markup`<div class="plot-and-table">${plot}${table(["Selector", "Regret", "Gap closed"], rows)}</div>`,
  );
}

function interval(
  { value, low, high }: Schemas["Estimate"],
  format: (value: number | null) => string,
): Content {
  return low === null || high === null
    ? format(value)
    : markup`${format(value)} <small>[${format(low)}, ${format(high)}]</small>`;
}

function calibrationPanels(bins: ModelEvaluation["calibration"]): Markup {
  if (bins.length === 0) return missing("no advice was held out");
  const rows = bins.map(({ confidence, observed, cases }) => [
    percent(confidence),
    percent(observed),
    whole(cases),
  ]);
  return sideBySide([
    inlinePlot("Observed against stated confidence", HALF_WIDTH, (canvas) => calibrationPlot(bins, canvas)),
    table(["Stated confidence", "Observed", "Cases"], rows),
  ]);
}
