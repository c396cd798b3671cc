import type { Landscape } from "../../contract/types.js";
import { IDEAL_ZONES, zoneEdge } from "../../landscape/metrics.js";
import { definedPoints, type Sample } from "../../landscape/sample.js";
import { finiteOrNull } from "../../numeric/statistics.js";
import { orientObjective } from "../../problem/problem.js";

/** More would only hide each other in a plot, and swell the answer. */
const MOST_POINTS = 2000;

/** The sample, thinned evenly for drawing, with the ideal zones of the whole of it. */
export function samplePlot(
  sample: Sample,
  maximize: boolean,
  others?: readonly Sample[],
): Landscape["sample"] {
  const orient = (value: number): number => orientObjective({ maximize }, value);
  const thinned = (points: Sample): Sample => {
    const { objective, violation } = definedPoints(points);
    const isKept = (_: number, index: number): boolean =>
      index % Math.ceil(objective.length / MOST_POINTS) === 0;
    return { objective: objective.filter(isKept).map(orient), violation: violation.filter(isKept) };
  };
  return {
    ...thinned(sample),
    maximize,
    ...(others && { others: thinned(joinSamples(others)) }),
    zones: Object.entries(IDEAL_ZONES).map(([metric, share]) => ({
      metric,
      objective: finiteOrNull(orient(zoneEdge(sample.objective, share))),
      violation: finiteOrNull(zoneEdge(sample.violation, share)),
    })),
  };
}

function joinSamples(samples: readonly Sample[]): Sample {
  return {
    objective: samples.flatMap(({ objective }) => objective),
    violation: samples.flatMap(({ violation }) => violation),
  };
}
