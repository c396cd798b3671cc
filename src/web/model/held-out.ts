import type { EvaluatedGroup, ModelEvaluation, Schemas } from "../../contract/types.js";
import type { Child } from "../ui/dom.js";
import { counted, whole } from "../ui/format.js";
import { OPTIMIZER_NAMES, SCORE_MEANING } from "../ui/glossary.js";
import { captioned, table } from "../ui/table.js";
import { nameOf, type Techniques } from "../ui/technique-names.js";
import { chooser, definitions, disclosure, note, paragraph, section } from "../ui/widgets.js";
import { gapClosedOf, regretOf } from "./estimate.js";
import { describeGroup } from "./groups.js";
import { OUR_SELECTORS, rivalsView } from "./rivals.js";

const TERMS: [string, string][] = [
  [
    "Budget",
    "Evaluations for each variable. The genetic algorithm on bits or orders gets 25 times this figure for the whole run.",
  ],
  [
    "Stand-in",
    "A quadratic model of a simulator's points. Where it fits them, the techniques are tried on it for free.",
  ],
  ["Regret", `The best technique's score less that of the one advised, so 0 is perfect. ${SCORE_MEANING}`],
  [
    "Gap closed",
    "How much regret the advice removes, against always using the one technique that does best overall. 100% is perfect, 0% is no gain, and below 0% is worse.",
  ],
  ["Brackets", "The 95% interval: how far the figure might move with other families of problems."],
];

const BASES: Record<string, string> = {
  trials: "measured",
  "stand-in": "with a stand-in",
  forest: "predicted",
};

function judge({ value, low, high }: Schemas["Estimate"], bestConstant: string): string {
  const rival = `always using ${bestConstant}`;
  if (value === null) return `Nothing beats ${rival}`;
  if (low === null || high === null) return "Too few families to tell";
  if (low > 0) return `Better than ${rival}`;
  return high < 0 ? `Worse than ${rival}` : `Not clearly different from ${rival}`;
}

function overview(budgets: EvaluatedGroup[], techniques: Techniques): HTMLElement {
  const rows = budgets.flatMap((group) =>
    group.selectors
      .filter(({ selector }) => OUR_SELECTORS.has(selector))
      .map((row) => ({ ...group, ...row })),
  );
  return table(
    "The advice on unseen problems",
    [
      {
        title: "Budget",
        isText: true,
        cell: ({ effort, selector, gapClosed, bestConstant }) =>
          captioned(
            `${whole(effort)}, ${BASES[selector]}`,
            judge(gapClosed, nameOf(bestConstant, techniques)),
          ),
      },
      { title: "Regret", cell: regretOf },
      { title: "Gap closed", cell: gapClosedOf },
    ],
    rows,
  );
}

function budgetsView(budgets: EvaluatedGroup[], techniques: Techniques): Child[] {
  const [{ group, instances, families, techniques: among }] = budgets;
  return [
    note(
      `${describeGroup(group).description} ${counted(instances, "problem")} in ${counted(families, "family", "families")}. `,
      `The choice is among ${among === "all" ? "all techniques" : "the six techniques that Malan and Moser studied"}.`,
    ),
    overview(budgets, techniques),
    definitions(TERMS),
    disclosure(
      "Against other ways of choosing",
      chooser(
        "Budget",
        budgets,
        ({ effort }) => whole(effort),
        (budget) => rivalsView(budget, techniques),
      ),
    ),
  ];
}

/** This page advises among all techniques, so the figures for the paper's six show only where there are no others. */
function sourceView(groups: EvaluatedGroup[], techniques: Techniques): Child[] {
  const amongAll = groups.filter((group) => group.techniques === "all");
  const shown = amongAll.length > 0 ? amongAll : groups;
  const optimizers = Object.entries(OPTIMIZER_NAMES).filter(([id]) =>
    shown.some(({ optimizer }) => optimizer === id),
  );
  // A model of format 1 names no optimiser.
  if (optimizers.length === 0) return budgetsView(shown, techniques);
  const optimizerView = ([id]: [string, string]): Child[] =>
    budgetsView(
      shown.filter(({ optimizer }) => optimizer === id),
      techniques,
    );
  return [chooser("Optimiser", optimizers, ([, name]) => name, optimizerView)];
}

export function heldOutSection({ folds, groups }: ModelEvaluation, techniques: Techniques): HTMLElement {
  return section(
    "How good is the advice?",
    paragraph(
      "These figures are for problems of a kind that the model had not seen, as yours may be. ",
      "The training problems come in families of close relatives, such as one problem at several sizes. ",
      `The families were split into ${folds} parts, and each part got its advice from a model trained on the others.`,
    ),
    chooser(
      "Problems",
      [...new Set(groups.map(({ group }) => group))],
      (name) => describeGroup(name).title,
      (name) =>
        sourceView(
          groups.filter(({ group }) => group === name),
          techniques,
        ),
    ),
  );
}
