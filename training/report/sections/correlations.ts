import { METRIC_NAMES } from "../../../src/landscape/metrics.js";
import { PAPER_TECHNIQUE_IDS } from "../../../src/search/techniques/index.js";
import { fixed } from "../format.js";
import { beside, exhibit, panel, type Section, sideBySide, table } from "../layout.js";
import { type Markup, markup } from "../markup.js";
import { PUBLISHED_CORRELATIONS } from "../published.js";
import {
  judgedCount,
  METRIC_SYMBOLS,
  type Scope,
  type Study,
  SUBSETS,
  successCorrelation,
  within,
} from "../study.js";
import { NO_RUNS } from "./performance.js";

export function correlationsSection(study: Study): Section {
  const body = [
    exhibit(
      "Table 3. Correlation of success with each metric",
      "Each cell is Spearman's rank correlation over all instances. It is positive, and shaded blue, if the technique succeeds more often where the metric is high, and orange if it succeeds less often there. A deeper shade means a stronger correlation.",
      correlationTable(study, "All"),
    ),
    exhibit(
      "Table 4. The same on each subset",
      "FsR and RFB× are left out for NoFeas, where both are always 0.",
      sideBySide(SUBSETS.map((subset) => panel(subset, correlationTable(study, subset)))),
    ),
  ];
  return { id: "correlations", title: "Correlations", body };
}

function correlationTable(study: Study, scope: Scope): Markup {
  const instances = within(study, scope);
  if (judgedCount(instances) === 0) return NO_RUNS;
  const published = PUBLISHED_CORRELATIONS[scope];
  const metrics = METRIC_NAMES.filter((name) => published[name]);
  const rows = PAPER_TECHNIQUE_IDS.map((id, at) => [
    id,
    ...metrics.map((name) => shadedCell(successCorrelation(instances, id, name), published[name]?.[at])),
  ]);
  return table(["Technique", ...metrics.map((name) => METRIC_SYMBOLS[name])], rows);
}

function shadedCell(ours: number | null, published?: number): Markup {
  const strength = ours ?? 0;
  const shade = `rgb(${strength > 0 ? "0 114 178" : "213 94 0"} / ${fixed(0.5 * Math.abs(strength), 2)})`;
  return markup`<div class="shaded" style="background: ${shade}">${beside(fixed(ours, 2), fixed(published, 2))}</div>`;
}
