import type { Landscape, Recommendation, Schemas } from "../../contract/types.js";
import { scatterPlot, visibleZones } from "../plots/scatter-plot.js";
import { type Child, element } from "../ui/dom.js";
import { counted, whole } from "../ui/format.js";
import { figure, foldedSection, note } from "../ui/widgets.js";

const ZONE_NAMES = new Map([
  ["iz25", "Better half of both"],
  ["iz4", "Best fifth of both"],
]);

function legendEntry(kind: string, label: string): HTMLElement {
  return element("li", {}, element("span", { className: `swatch ${kind}` }), label);
}

function sampleView(sample: Schemas["SamplePlot"], { evaluations, table }: Landscape): Child[] {
  const count = sample.violation.length;
  if (count === 0) return [note("No sampled point has a defined value, so there is nothing to plot.")];
  const feasible = sample.violation.filter((violation) => violation === 0).length;
  const zones = visibleZones(sample);
  const origin = table
    ? `your table of ${counted(table.rows, "row")}`
    : `random walks over your problem, in a survey of ${counted(evaluations, "evaluation")}`;
  const description = `Objective against violation for ${counted(count, "point")}, of which ${whole(feasible)} feasible`;
  return [
    note(
      `${counted(count, "point")} from ${origin}. Violation is how far a point is from meeting the constraints. The best lie at the bottom ${sample.maximize ? "right" : "left"}; `,
      "the shaded ideal zones hold those that are good on both counts.",
      sample.others ? " The small, faint points are the rest of the survey." : "",
    ),
    figure(description, (canvas) => scatterPlot(sample, canvas)),
    element(
      "ul",
      { className: "legend" },
      legendEntry("feasible", `Feasible (${whole(feasible)})`),
      legendEntry("infeasible", `Infeasible (${whole(count - feasible)})`),
      ...zones.map(({ metric }) => legendEntry(`zone-${metric}`, ZONE_NAMES.get(metric) ?? metric)),
    ),
    zones.length < sample.zones.length &&
      note(
        zones.length === 0 ? "Both ideal zones are empty" : "The smaller ideal zone is empty",
        ": so many points tie for the best violation or objective that none is strictly better than the zone's edge.",
      ),
  ];
}

export function landscapeSection({ landscape, criteria }: Recommendation): Child {
  const { sample } = landscape;
  return (
    sample &&
    foldedSection(
      "Landscape",
      "A plot of the points that the advice rests on",
      criteria && note(`The objective here is the first one, ${criteria[0].name}.`),
      ...sampleView(sample, landscape),
    )
  );
}
