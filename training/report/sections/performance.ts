import { boxPlot } from "../../../src/plots/box-plot.js";
import { PAPER_TECHNIQUE_IDS } from "../../../src/search/techniques/index.js";
import { fixed, percent } from "../format.js";
import { beside, exhibit, FULL_WIDTH, missing, panel, type Section, table } from "../layout.js";
import { inlinePlot, type Markup } from "../markup.js";
import { PUBLISHED_EXAMPLES, PUBLISHED_FAILURES, PUBLISHED_MEDIAN_RANKS } from "../published.js";
import { failureShare, judgedCount, ranksOf, type Scope, type Study, within } from "../study.js";

export const NO_RUNS = missing("no such instance was run at the paper's budget");
export const DIAMOND_NOTE =
  "A thick line is our median, and a diamond is the paper's where its text gives one.";

const EXAMPLE_ROWS = [
  { heading: "Success rate", measure: "successRate", decimals: 3 },
  { heading: "Mean objective of feasible runs", measure: "meanObjective", decimals: 3 },
  { heading: "Mean violation", measure: "meanViolation", decimals: 3 },
  { heading: "Rank", measure: "rank", decimals: 0 },
] as const;

export function performanceSection(study: Study): Section {
  const body = [
    exhibit(
      "Table 1. Two examples of ranking",
      "A run counts by the best member of its final population. Techniques rank by their share of feasible runs, then by mean objective or, with no feasible run, by mean violation.",
      exampleTables(study),
    ),
    exhibit("Figure 2. Ranks over all instances", DIAMOND_NOTE, rankPlot(study, "All", FULL_WIDTH)),
    exhibit(
      "Table 2. Share of instances on which each technique fails",
      "A technique succeeds if it is the best or within 0.1 of it, on the measure that they are compared by.",
      failureTable(study, ["All"]),
    ),
  ];
  return { id: "performance", title: "Performance", body };
}

function exampleTables(study: Study): Markup[] {
  return Object.entries(PUBLISHED_EXAMPLES).map(([name, published]) => {
    const { verdicts, runs } = study.find((instance) => instance.name === name) ?? {};
    if (!verdicts) return panel(name, NO_RUNS);
    const rows = EXAMPLE_ROWS.map(({ heading, measure, decimals }) => [
      heading,
      ...PAPER_TECHNIQUE_IDS.map((id, at) =>
        beside(fixed(verdicts[id][measure], decimals), fixed(published[measure][at], decimals)),
      ),
    ]);
    return panel(`${name}, ${runs} runs`, table(["Measure", ...PAPER_TECHNIQUE_IDS], rows));
  });
}

export function rankPlot(study: Study, scope: Scope, width: number): Markup {
  const instances = within(study, scope);
  if (judgedCount(instances) === 0) return NO_RUNS;
  const boxes = PAPER_TECHNIQUE_IDS.map((id) => ({
    name: id,
    values: ranksOf(instances, id),
    reference: PUBLISHED_MEDIAN_RANKS[scope][id],
  }));
  const axisLabel = `Rank on ${judgedCount(instances)} instances (1 is best)`;
  return inlinePlot(`Box plots of each technique's ranks: ${scope}`, width, (canvas) =>
    boxPlot(boxes, { ...canvas, axisLabel, domain: [1, 6], ticks: [1, 2, 3, 4, 5, 6] }),
  );
}

export function failureTable(study: Study, scopes: readonly Scope[]): Markup {
  if (judgedCount(study) === 0) return NO_RUNS;
  const rows = scopes.map((scope) => [
    scope,
    ...PAPER_TECHNIQUE_IDS.map((id, at) =>
      beside(percent(failureShare(within(study, scope), id)), percent(PUBLISHED_FAILURES[scope][at])),
    ),
  ]);
  return table(["Set", ...PAPER_TECHNIQUE_IDS], rows);
}
