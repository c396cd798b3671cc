import type { Subset } from "../../../src/advice/paper-selector.js";
import { LEVELS } from "../../../src/advice/rules/paper-wording.js";
import { FEATURE_LABELS } from "../../../src/landscape/features/catalog.js";
import { METRIC_NAMES, type MetricName } from "../../../src/landscape/metrics.js";
import { median, quantile } from "../../../src/numeric/statistics.js";
import { boxPlot } from "../../../src/plots/box-plot.js";
import { fixed } from "../format.js";
import { beside, exhibit, HALF_WIDTH, missing, panel, type Section, sideBySide, table } from "../layout.js";
import { inlinePlot, type Markup, markup } from "../markup.js";
import { PUBLISHED_METRIC_MEDIANS, PUBLISHED_QUARTILES } from "../published.js";
import { METRIC_SYMBOLS, metricValues, type Study, within } from "../study.js";
import { BOX_NOTE } from "./performance.js";

const NO_SAMPLES = missing("no such instance was sampled");

export function metricsSection(study: Study): Section {
  const panels = METRIC_NAMES.map((name) =>
    panel(METRIC_SYMBOLS[name], markup`<p>This is ${FEATURE_LABELS[name]}.</p>${metricPlot(study, name)}`),
  );
  const note = `The paper describes an instance by five metrics of its sample. ${BOX_NOTE}`;
  const body = exhibit("Figure 3. The five metrics over all instances", note, sideBySide(panels));
  return { id: "metrics", title: "Landscape metrics", body };
}

function metricPlot(study: Study, metric: MetricName): Markup {
  const values = metricValues(study, metric);
  if (values.length === 0) return NO_SAMPLES;
  const reference = PUBLISHED_METRIC_MEDIANS[metric];
  const axisLabel = `Median ${fixed(median(values), 4)}${reference === undefined ? "" : ` (paper: ${reference})`}`;
  return inlinePlot(`Box plot of ${METRIC_SYMBOLS[metric]}`, HALF_WIDTH, (canvas) =>
    boxPlot([{ name: "", values, reference }], { ...canvas, axisLabel }),
  );
}

/** The ranges between the quartiles, which give rules their words. */
export function rangeTable(study: Study, subset: Subset): Markup {
  const instances = within(study, subset);
  if (instances.length === 0) return NO_SAMPLES;
  const range = (edges: readonly number[], at: number): string =>
    `${fixed(edges[at])} to ${fixed(edges[at + 1])}`;
  const rows = METRIC_NAMES.flatMap((name) => {
    const published = PUBLISHED_QUARTILES[subset][name];
    if (!published) return [];
    const ours = [0, 0.25, 0.5, 0.75, 1].map((share) => quantile(metricValues(instances, name), share));
    return [[METRIC_SYMBOLS[name], ...LEVELS.map((_, at) => beside(range(ours, at), range(published, at)))]];
  });
  return table(["Metric", ...LEVELS], rows, "ranges");
}
