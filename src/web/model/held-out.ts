import type { ModelEvaluation, Schemas } from "../../contract/types.js";
import { describeSetting, type EvaluatedGroup, regretPlot } from "../../plots/regret-plot.js";
import { type Child, element } from "../ui/dom.js";
import { counted, fixed, percent, whole } from "../ui/format.js";
import { SCORE_MEANING } from "../ui/glossary.js";
import { captioned, type Column, table } from "../ui/table.js";
import { chooser, definitions, disclosure, figure, note, paragraph, section } from "../ui/widgets.js";
import { describeGroup } from "./groups.js";

type Row = EvaluatedGroup["selectors"][number];

const DEFAULT_SELECTOR = "forest";

const TERMS: [string, string][] = [
  ["Score", SCORE_MEANING],
  [
    "Regret",
    "The best technique's score less that of the one advised. 0 means that the advice was the best.",
  ],
  [
    "Gap closed",
    "How much regret the advice removes, against always using the one technique that does best overall. 100% is perfect, 0% is no gain, and below 0% is worse.",
  ],
  [
    "Budget",
    "Evaluations per variable. The paper's genetic algorithm gets 25 times this figure for the whole run. The trees call it effort.",
  ],
  ["Brackets", "The 95% interval: how far the figure might move with other families of problems."],
];

const SELECTORS: [string, string][] = [
  ["trials", "The advice after trial runs, which a problem given as formulas gets."],
  ["forest", "The prediction from the landscape alone, which a black box or a table gets."],
  ["always …", "The same technique for every problem. The dashed line marks the best of these."],
  ["C4.5, CART", "One decision tree in place of the forest."],
  ["paper", "The trees of Malan and Moser's paper."],
];

function interval(
  { value, low, high }: Schemas["Estimate"],
  format: (value: number | null) => string,
): Child {
  const range = low !== null && high !== null && element("small", {}, ` [${format(low)}, ${format(high)}]`);
  return element("span", { className: "estimate" }, format(value), range);
}

function regret(value: number | null): string {
  return fixed(value, 3);
}

function rowOf({ selectors }: EvaluatedGroup, name: string): Row | undefined {
  return selectors.find(({ selector }) => selector === name);
}

function judge({ value, low, high }: Schemas["Estimate"], bestConstant: string): string {
  const rival = `always ${bestConstant}`;
  if (value === null) return `Nothing beats ${rival}`;
  if (low === null || high === null) return "Too few families to tell";
  if (low > 0) return `Better than ${rival}`;
  return high < 0 ? `Worse than ${rival}` : `Not clearly different from ${rival}`;
}

function overview(groups: EvaluatedGroup[]): HTMLElement {
  const rows = groups.flatMap((group) => {
    return [DEFAULT_SELECTOR, "trials"].flatMap((name) => {
      const row = rowOf(group, name);
      return row ? [{ ...group, ...row }] : [];
    });
  });
  return table(
    "The advice on held-out problems",
    [
      {
        title: "Budget",
        isText: true,
        cell: ({ effort, selector, gapClosed, bestConstant }) =>
          captioned(
            `${whole(effort)}${selector === "trials" ? ", with trials" : ""}`,
            judge(gapClosed, bestConstant),
          ),
      },
      { title: "Regret", cell: (row) => interval(row.regret, regret) },
      { title: "Gap closed", cell: ({ gapClosed }) => interval(gapClosed, percent) },
    ],
    rows,
  );
}

const SELECTOR_COLUMNS: Column<Row>[] = [
  { title: "Way of choosing", isText: true, cell: ({ selector }) => selector },
  { title: "Regret", cell: (row) => interval(row.regret, regret) },
  { title: "Gap closed", cell: ({ gapClosed }) => interval(gapClosed, percent) },
];

function budgetView(group: EvaluatedGroup): Child[] {
  const selectors = group.selectors.filter(({ selector }) => !selector.startsWith(`${DEFAULT_SELECTOR},`));
  return [
    figure("The regret of each way of choosing, with its interval", (canvas) =>
      regretPlot({ ...group, selectors }, canvas),
    ),
    definitions(SELECTORS),
    disclosure(
      "All figures as a table",
      note(
        "It adds the forest with less to go on: a smaller survey, a table of samples, or only the five metrics.",
      ),
      table("Ways of choosing", SELECTOR_COLUMNS, group.selectors),
    ),
  ];
}

function groupView(budgets: EvaluatedGroup[]): Child[] {
  const [{ group, instances, families }] = budgets;
  return [
    note(
      `${describeGroup(group).description} ${counted(instances, "problem")} in ${counted(families, "family", "families")}.`,
    ),
    overview(budgets),
    element("h3", {}, "Against other ways of choosing"),
    chooser("Budget", budgets, ({ effort }) => whole(effort), budgetView),
  ];
}

function sourceView(groups: EvaluatedGroup[]): HTMLElement {
  return chooser("Optimiser", [...new Set(groups.map(describeSetting))], String, (setting) =>
    groupView(groups.filter((group) => describeSetting(group) === setting)),
  );
}

export function heldOutSection({ folds, groups }: ModelEvaluation): HTMLElement {
  const names = [...new Set(groups.map(({ group }) => group))];
  return section(
    "How good is the advice?",
    paragraph(
      `The families were split into ${folds} parts, and each part got its advice from a model trained on the others. `,
      "So these figures are for problems of a kind that the model had not seen, as yours may be.",
    ),
    definitions(TERMS),
    chooser(
      "Held-out problems",
      names,
      (name) => describeGroup(name).title,
      (name) => [sourceView(groups.filter(({ group }) => group === name))],
    ),
  );
}
