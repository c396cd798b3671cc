import type { Landscape } from "../../contract/types.js";
import { metricStrip } from "../plots/metric-strip.js";
import { element } from "../ui/dom.js";
import { capitalize, number } from "../ui/format.js";
import { longTable } from "../ui/table.js";
import { disclosure, figure, foldedSection, note } from "../ui/widgets.js";
import type { Answer } from "./answer.js";
import { describePlacement } from "./placement.js";

type Metric = keyof Landscape["metrics"];

const METRICS: Record<Metric, { title: string; meaning: string }> = {
  fsr: {
    title: "Feasible share",
    meaning:
      "The share of the sample that meets every constraint. Near 0, finding any feasible point is the hard part.",
  },
  rfbx: {
    title: "Boundary crossings",
    meaning:
      "The share of a walk's steps that enter or leave the feasible region. It is high when that region is in many pieces.",
  },
  fvc: {
    title: "Correlation",
    meaning:
      "Of objective and violation. Near 1, a better objective also leads towards feasibility. Near −1, the two pull against each other.",
  },
  iz4: {
    title: "Small ideal zone",
    meaning:
      "The share of points in the best fifth of both objective and violation. If the two are unrelated, it is 0.04.",
  },
  iz25: {
    title: "Large ideal zone",
    meaning:
      "The share of points in the better half of both objective and violation. If the two are unrelated, it is 0.25.",
  },
};

function metricRow(metric: Metric, value: number | null, deciles: readonly number[]): HTMLElement {
  const { title, meaning } = METRICS[metric];
  const heading = element(
    "h3",
    {},
    `${title} `,
    element("code", {}, metric),
    element("span", {}, number(value)),
  );
  const hasStrip = value !== null && deciles.length > 0;
  return element(
    "div",
    { className: "metric" },
    element("div", {}, heading, note(meaning)),
    element(
      "div",
      {},
      hasStrip &&
        figure(`${title} among the training problems`, (canvas) => metricStrip(value, deciles, canvas)),
      note(describePlacement(value, deciles)),
    ),
  );
}

export function metricsSection({ advice, model }: Answer): HTMLElement {
  const { metrics, features = {} } = advice.landscape;
  const decilesOf = (metric: Metric): number[] =>
    model.features.find(({ id }) => id === metric)?.deciles ?? [];
  const others = model.features.filter(({ id }) => !(id in METRICS) && features[id] != null);
  return foldedSection(
    "Metrics",
    "What we measured, beside the problems that we learnt from",
    note(
      "The dot is your problem. The band spans the training problems, with a tenth of them between each pair of ticks.",
    ),
    ...(Object.keys(METRICS) as Metric[]).map((metric) =>
      metricRow(metric, metrics[metric], decilesOf(metric)),
    ),
    others.length > 0 &&
      disclosure(
        `The other ${others.length} features`,
        longTable(
          "Features",
          [
            { title: "Feature", isText: true, cell: ({ label }) => capitalize(label) },
            { title: "Value", cell: ({ id }) => number(features[id]) },
            {
              title: "Place",
              isText: true,
              cell: ({ id, deciles }) => describePlacement(features[id], deciles),
            },
          ],
          others,
          ({ id, label }) => `${id} ${label}`,
        ),
      ),
  );
}
