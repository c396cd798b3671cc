import { type Dot, dot, rect } from "@observablehq/plot";
import type { Schemas } from "../../contract/types.js";
import { type Canvas, drawPlot } from "../../plots/canvas.js";
import { readableAxes } from "./axes.js";

type Sample = Schemas["SamplePlot"];

const CROWDED = 300;

/** The zones that have any area. No violation is below 0, so many feasible points leave a zone empty. */
export function visibleZones({ zones, objective, violation, maximize }: Sample): Sample["zones"] {
  const best = maximize ? Math.max(...objective) : Math.min(...objective);
  const least = Math.min(...violation);
  return zones.filter((zone) => zone.objective !== best && zone.violation !== least);
}

/** Objective against violation. Feasible points differ in both shape and colour. */
export function scatterPlot(sample: Sample, canvas: Canvas): SVGSVGElement {
  const { objective, violation, maximize, others = { objective: [], violation: [] } } = sample;
  const axes = readableAxes(
    {
      label: `Objective (${maximize ? "higher" : "lower"} is better)`,
      values: [...objective, ...others.objective],
    },
    { label: "Violation (0 is feasible)", values: [0, ...violation, ...others.violation] },
    canvas.width,
  );
  const [best, worst] = maximize ? axes.x.domain.toReversed() : axes.x.domain;
  const zones = visibleZones(sample).map((zone) =>
    rect([zone], {
      x1: () => best,
      x2: () => zone.objective ?? worst,
      y1: () => 0,
      y2: () => zone.violation ?? axes.y.domain[1],
      className: `zone-${zone.metric}`,
    }),
  );
  return drawPlot(canvas, {
    ...axes,
    height: 340,
    marks: [zones, dots(others, 1.6, 0.25), dots(sample, objective.length > CROWDED ? 2.2 : 3.5, 0.8)],
  });
}

function dots(
  { objective, violation }: Pick<Sample, "objective" | "violation">,
  radius: number,
  fillOpacity: number,
): Dot[] {
  const points = objective.map((value, index) => [value, violation[index]]);
  return [
    dot(
      points.filter(([, amount]) => amount > 0),
      { r: radius, fill: "var(--infeasible)", fillOpacity },
    ),
    dot(
      points.filter(([, amount]) => amount === 0),
      { r: radius + 1, symbol: "diamond2", fill: "var(--feasible)", fillOpacity },
    ),
  ];
}
