import { colourOf } from "../../src/plots/palette.js";
import type { EvaluatedGroup } from "../../src/contract/types.js";
import { fixed, percent } from "./format.js";
import { table, withInterval } from "./layout.js";
import { type Markup, markup } from "./markup.js";
import { selectorName, selectorPlace } from "./names.js";

type Row = EvaluatedGroup["selectors"][number];

/** Gives a regret's place along the axis, as a percentage of the column's width. */
type Scale = (regret: number) => string;

/** The axis ends at the first of these that holds every interval. A regret is at most 1. */
const AXIS_ENDS = [0.1, 0.2, 0.4, 0.6, 0.8, 1];

/** Each selector's regret. The chart is a column of the table, so its rows line up at any width and font. */
export function regretTable(group: EvaluatedGroup): Markup {
  const greatest = Math.max(...group.selectors.map(({ regret }) => regret.high ?? regret.value ?? 0));
  const end = AXIS_ENDS.find((candidate) => candidate >= greatest) ?? greatest;
  const scale: Scale = (regret) => `${((100 * regret) / end).toFixed(1)}%`;
  const baseline = selectorIn(group, `always ${group.bestConstant}`)?.regret.value ?? null;
  const rows = group.selectors
    .toSorted(
      (a, b) =>
        selectorPlace(a.selector) - selectorPlace(b.selector) ||
        (a.regret.value ?? 0) - (b.regret.value ?? 0),
    )
    .map((row) => [
      selectorName(row.selector),
      chartRow(row, baseline, scale),
      withInterval(row.regret, fixed),
      withInterval(row.gapClosed, percent),
    ]);
  const axis = markup`<span class="axis"><span>0</span><span>${end / 2}</span><span>${end}</span></span>`;
  return table(["Way of choosing", axis, "Regret", "Gap closed"], rows, "regrets");
}

export function selectorIn({ selectors }: EvaluatedGroup, id: string): Row | undefined {
  return selectors.find(({ selector }) => selector === id);
}

/** It repeats the figures beside it, so screen readers skip it. */
function chartRow(
  { selector, regret: { value, low, high } }: Row,
  baseline: number | null,
  x: Scale,
): Markup {
  const marks = [
    baseline === null
      ? ""
      : markup`<line class="baseline" x1="${x(baseline)}" x2="${x(baseline)}" y2="100%"/>`,
    low === null || high === null ? "" : markup`<line x1="${x(low)}" x2="${x(high)}" y1="50%" y2="50%"/>`,
    value === null ? "" : markup`<circle cx="${x(value)}" cy="50%" r="4"/>`,
  ];
  const colour = colourOf(selector.replace(/^always /, ""));
  return markup`<svg aria-hidden="true" style="stroke: ${colour}; fill: ${colour}">${marks}</svg>`;
}
