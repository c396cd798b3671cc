import { median } from "../../../src/numeric/statistics.js";
import { boxPlot } from "../../../src/plots/box-plot.js";
import { PAPER_TECHNIQUE_IDS } from "../../../src/search/techniques/index.js";
import { PAPER_SOURCES } from "../../fitting/dataset.js";
import { fixed, percent } from "../format.js";
import { beside, exhibit, HALF_WIDTH, missing, panel, type Section, sideBySide, table } from "../layout.js";
import { type Content, inlinePlot, type Markup, markup } from "../markup.js";
import { describeSource } from "../names.js";
import { PUBLISHED_EXAMPLES, PUBLISHED_FAILURES, PUBLISHED_MEDIAN_RANKS } from "../published.js";
import { failureShare, fromSource, judgedCount, ranksOf, type Scope, type Study, within } from "../study.js";

export const NO_RUNS = missing("no such instance was run at the paper's effort");
export const BOX_NOTE =
  "A box holds the middle half of the instances, and its thick line is our median. A diamond marks the paper's median, where its text gives one.";

const EXAMPLE_COLUMNS = [
  { heading: "Share of runs that end feasible", measure: "successRate", decimals: 3 },
  { heading: "Mean objective of feasible runs", measure: "meanObjective", decimals: 3 },
  { heading: "Mean violation", measure: "meanViolation", decimals: 3 },
  { heading: "Rank", measure: "rank", decimals: 0 },
] as const;

export function performanceSection(study: Study): Section {
  const body = [
    exhibit(
      "Table 1. Two examples of ranking",
      "A run is judged by the best member of its final population. Techniques are ranked by their share of feasible runs. A tie goes to the lower mean objective or, if no run is feasible, to the lower mean violation. C01-2D is the first CEC 2010 function in two dimensions.",
      sideBySide(exampleTables(study)),
    ),
    exhibit("Figure 2. Ranks over all instances", BOX_NOTE, rankPlot(study, "All")),
    exhibit(
      "Table 2. Share of instances on which each technique fails",
      "A technique succeeds on an instance if it is the best or within 0.1 of the best, and fails otherwise. Techniques that end feasible in at least half their runs are compared by mean objective. If there are none, all are compared by mean violation.",
      failureTable(study, ["All"], PAPER_SOURCES),
    ),
  ];
  return { id: "performance", title: "How the six techniques fare", body };
}

function exampleTables(study: Study): Markup[] {
  return Object.entries(PUBLISHED_EXAMPLES).map(([name, published]) => {
    const { verdicts, runs } = study.find((instance) => instance.name === name) ?? {};
    if (!verdicts) return panel(name, NO_RUNS);
    const rows = PAPER_TECHNIQUE_IDS.map((id, at) => [
      id,
      ...EXAMPLE_COLUMNS.map(({ measure, decimals }) =>
        beside(fixed(verdicts[id][measure], decimals), fixed(published[measure][at], decimals)),
      ),
    ]);
    return panel(
      `${name}, ${runs} runs`,
      table(["Technique", ...EXAMPLE_COLUMNS.map(({ heading }) => heading)], rows),
    );
  });
}

export function rankPlot(study: Study, scope: Scope): Markup {
  const instances = within(study, scope);
  if (judgedCount(instances) === 0) return NO_RUNS;
  const boxes = PAPER_TECHNIQUE_IDS.map((id) => ({
    name: id,
    values: ranksOf(instances, id),
    reference: PUBLISHED_MEDIAN_RANKS[scope][id],
  }));
  const axisLabel = `Rank on ${judgedCount(instances)} instances (1 is best)`;
  const plot = inlinePlot(`Box plots of each technique's ranks: ${scope}`, HALF_WIDTH, (canvas) =>
    boxPlot(boxes, { ...canvas, axisLabel, domain: [1, 6], ticks: [1, 2, 3, 4, 5, 6] }),
  );
  const medians = boxes.map(({ values, reference }) =>
    reference === undefined ? median(values) : beside(median(values), reference),
  );
  return markup`<div class="ranks">${plot}${table(["Technique", ...PAPER_TECHNIQUE_IDS], [["Median", ...medians]])}</div>`;
}

/** A row for each scope, with the paper's shares, and one for each source, for which it has none. */
export function failureTable(
  study: Study,
  scopes: readonly Scope[],
  sources: readonly string[] = [],
): Markup {
  if (judgedCount(study) === 0) return NO_RUNS;
  const rows = scopes.map((scope) => [
    scope,
    ...PAPER_TECHNIQUE_IDS.map((id, at) =>
      beside(percent(failureShare(within(study, scope), id)), percent(PUBLISHED_FAILURES[scope][at])),
    ),
  ]);
  const sourceRow = (source: string): Content[] => [
    describeSource(source).name,
    ...PAPER_TECHNIQUE_IDS.map((id) => percent(failureShare(fromSource(study, source), id))),
  ];
  return table(["Set", ...PAPER_TECHNIQUE_IDS], [...rows, ...sources.map(sourceRow)]);
}
