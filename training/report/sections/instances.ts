import { METRIC_NAMES } from "../../../src/landscape/metrics.js";
import type { PaperVerdict } from "../../../src/scoring/paper-verdicts.js";
import { PAPER_TECHNIQUE_IDS } from "../../../src/search/techniques/index.js";
import { fixed } from "../format.js";
import { fold, missing, type Section, table } from "../layout.js";
import { type Content, markup } from "../markup.js";
import { METRIC_SYMBOLS, type Study } from "../study.js";

export function instancesSection(study: Study): Section {
  const heading = { id: "instances", title: "Every instance" };
  if (study.length === 0) return { ...heading, body: missing("none of the paper's instances was measured") };
  const rows = study.map(({ name, runs, metrics, verdicts }) => [
    name,
    runs,
    ...METRIC_NAMES.map((metric) => fixed(metrics[metric])),
    ...PAPER_TECHNIQUE_IDS.map((id) => rankCell(verdicts?.[id])),
  ]);
  const headings = ["Instance", "Runs", ...Object.values(METRIC_SYMBOLS), ...PAPER_TECHNIQUE_IDS];
  const credits = [...new Set(study.map(({ credit }) => credit))].map((credit) => markup`<li>${credit}</li>`);
  const body = markup`<p>These are the metrics and ranks behind the paper's tables and figures above. A ✓ marks a success.</p>
${fold("Show the table", table(headings, rows))}<p>The problems and their constants are from:</p><ul>${credits}</ul>`;
  return { ...heading, body };
}

function rankCell(verdict?: PaperVerdict): Content {
  return verdict?.success ? markup`<b>✓ ${verdict.rank}</b>` : fixed(verdict?.rank, 0);
}
