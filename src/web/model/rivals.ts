import { colourOf } from "../../plots/palette.js";
import type { EvaluatedGroup } from "../../contract/types.js";
import { barList } from "../ui/bar-list.js";
import { type Child, element } from "../ui/dom.js";
import { capitalize } from "../ui/format.js";
import { table } from "../ui/table.js";
import { spellOut, type Techniques } from "../ui/technique-names.js";
import { disclosure, note } from "../ui/widgets.js";
import { gapClosedOf, regretOf } from "./estimate.js";

/** The ways in which advice is given. */
export const OUR_SELECTORS = new Map([
  ["trials", "Our advice, measured by trial runs"],
  ["stand-in", "Our advice, with trials on a stand-in"],
  ["forest", "Our advice, predicted"],
]);

const OTHER_SELECTORS = new Map([
  ["forest, formulas", "Predicted from the larger survey of formulas"],
  ["forest, whole survey", "Predicted from a survey that never stops early"],
  ["forest, half survey", "Predicted from half of the survey"],
  ["forest, quarter survey", "Predicted from a quarter of the survey"],
  ["forest, sixteenth survey", "Predicted from a sixteenth of the survey"],
  ["forest, full table", "Predicted from a full table of samples"],
  ["forest, two-column table", "Predicted from a table of objective and violation"],
  ["forest, five metrics", "Predicted from the five metrics"],
  ["C4.5", "One decision tree (C4.5)"],
  ["CART", "One decision tree (CART)"],
  ["paper", "Malan and Moser's decision trees"],
]);

/** The advice beside every other way of choosing a technique. */
export function rivalsView({ selectors }: EvaluatedGroup, techniques: Techniques): Child[] {
  const titleOf = (selector: string): string =>
    OUR_SELECTORS.get(selector) ??
    OTHER_SELECTORS.get(selector) ??
    capitalize(spellOut(selector, techniques));
  const bestFirst = selectors.toSorted((a, b) => (a.regret.value ?? 1) - (b.regret.value ?? 1));
  const worst = Math.max(Number.EPSILON, ...selectors.map(({ regret }) => regret.value ?? 0));
  const bars = bestFirst
    .filter(({ selector }) => !selector.startsWith("forest,"))
    .map((row) => ({
      label: element(OUR_SELECTORS.has(row.selector) ? "b" : "span", {}, titleOf(row.selector)),
      value: regretOf(row),
      length: (row.regret.value ?? 0) / worst,
      colour: colourOf(row.selector.replace(/^always /, "")),
    }));
  return [
    note("The mean regret of each way of choosing. A shorter bar is better."),
    barList("Ways of choosing, best first", bars),
    disclosure(
      "All figures as a table",
      table(
        "Ways of choosing",
        [
          { title: "Way of choosing", isText: true, cell: ({ selector }) => titleOf(selector) },
          { title: "Regret", cell: regretOf },
          { title: "Gap closed", cell: gapClosedOf },
        ],
        bestFirst,
      ),
    ),
  ];
}
