import type { Landscape } from "../contract/types.js";
import { IDEAL_ZONES, zoneEdge } from "../landscape/metrics.js";
import { definedPoints, type Sample } from "../landscape/sample.js";
import { finiteOrNull } from "../numeric/statistics.js";
import { orientObjective } from "../problem/problem.js";

const MOST_POINTS = 2000;

/** The sample, thinned evenly for drawing, with the ideal zones of the whole of it. */
export function samplePlot(sample: Sample, maximize: boolean): Landscape["sample"] {
  const { objective, violation } = definedPoints(sample);
  const stride = Math.ceil(objective.length / MOST_POINTS);
  const thin = (values: readonly number[]): number[] => values.filter((_, index) => index % stride === 0);
  const orient = (value: number): number => orientObjective({ maximize }, value);
  return {
    objective: thin(objective).map(orient),
    violation: thin(violation),
    maximize,
    zones: Object.entries(IDEAL_ZONES).map(([metric, share]) => ({
      metric,
      objective: finiteOrNull(orient(zoneEdge(sample.objective, share))),
      violation: finiteOrNull(zoneEdge(sample.violation, share)),
    })),
  };
}
