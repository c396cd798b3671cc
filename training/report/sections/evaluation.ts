import type { EvaluatedGroup, ModelEvaluation } from "../../../src/contract/types.js";
import { groupBy } from "../../../src/numeric/group-by.js";
import { fixed, percent, whole } from "../format.js";
import { definitions, fold, panel, type Section, table, withInterval } from "../layout.js";
import { type Content, type Markup, markup } from "../markup.js";
import { describeSetting, describeSource } from "../names.js";
import { regretTable, selectorIn } from "../regret-table.js";

const TERMS = [
  [
    "Prediction",
    "The advice from a survey, which is a small sample of the problem's points. It leaves the best general choice only on landscapes where that paid in training.",
  ],
  [
    "Stand-in",
    "The advice for a problem that can only be evaluated, such as a simulation. If a quadratic model fits the survey well, the techniques are tried on that. Otherwise this is the prediction.",
  ],
  [
    "Trials",
    "The advice after the most promising techniques have been tried on the problem. A problem given as formulas gets this advice. It is judged on separate runs, and with one objective only on one real model of each family.",
  ],
  [
    "Score",
    "How often a technique's runs beat those of the other techniques, a tie counting half. With several objectives, the run whose front has the greater hypervolume wins.",
  ],
  ["Regret", "The best score on a problem less the score of the advised technique. 0 is perfect."],
  [
    "Best fixed choice",
    "The one technique with the least mean regret on these problems. It is picked with hindsight, so it is hard to beat.",
  ],
  [
    "Gap closed",
    "The share of that technique's regret that the advice removes. 100% is perfect, 0% is no gain, and less than 0% is a loss.",
  ],
  [
    "Brackets",
    "The 95% interval, which shows how far a figure might move with other families of problems. A row with only a few families says little, whatever its interval.",
  ],
] as const;

const GAP_HEADINGS = {
  forest: "Gap closed by prediction",
  "stand-in": "Gap closed with a stand-in",
  trials: "Gap closed by trials",
};

export function evaluationSection({ folds, groups }: ModelEvaluation): Section {
  const body = [
    markup`<p>The families were split into ${folds} parts, and each part was advised by a model that was trained on
the others. The problems are thus <b>held out</b>: they are as new to the model as yours would be.</p>`,
    definitions(TERMS),
    groupBy(groups, ({ group }) => group).map((settings, index) =>
      fold(markup`<b>${describeSource(settings[0].group).name}</b>`, sourceBody(settings), index === 0),
    ),
  ];
  return { id: "evaluation", title: "How good the advice is", body };
}

function sourceBody(settings: readonly EvaluatedGroup[]): Content {
  return [
    groupBy(settings, ({ techniques }) => techniques).map(overview),
    panel("Against other ways of choosing", [
      markup`<p>Each dot is a mean regret, with a line for its interval, so further left is better. The dashed line
marks the best fixed choice. “Always” takes the same technique for every problem.</p>`,
      settings.map((setting, index) =>
        fold(
          `${describeSetting(setting)}, effort ${whole(setting.effort)}`,
          regretTable(setting),
          index === 0,
        ),
      ),
    ]),
  ];
}

/** A row for each optimiser and effort, among one set of techniques. */
function overview(settings: readonly EvaluatedGroup[]): Markup {
  const shown = Object.entries(GAP_HEADINGS).filter(([id]) =>
    settings.some((setting) => selectorIn(setting, id)),
  );
  const rows = settings.map((setting) => {
    const { optimizer = "–", effort, instances, families, bestConstant } = setting;
    const gapClosedBy = (id: string): Content => withInterval(selectorIn(setting, id)?.gapClosed, percent);
    return [
      markup`${optimizer} <small>effort ${whole(effort)}</small>`,
      markup`${whole(instances)} <small>(${whole(families)})</small>`,
      markup`${bestConstant} <small>${fixed(selectorIn(setting, `always ${bestConstant}`)?.regret.value)}</small>`,
      ...shown.map(([id]) => gapClosedBy(id)),
    ];
  });
  const headings = [
    "Optimiser",
    "Problems (families)",
    "Best fixed choice and its regret",
    ...shown.map(([, heading]) => heading),
  ];
  const title = settings[0].techniques === "all" ? "all techniques" : "the paper's six techniques";
  return panel(`Choosing among ${title}`, table(headings, rows, "overview"));
}
