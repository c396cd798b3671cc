import { sortedCopy, spearman } from "../numeric/statistics.js";
import { definedPoints, type Sample } from "./sample.js";

export const METRIC_NAMES = ["fsr", "rfbx", "fvc", "iz4", "iz25"] as const;
export type MetricName = (typeof METRIC_NAMES)[number];

/** The paper's five metrics. Null where the sample cannot give one. */
export type Metrics = Record<MetricName, number | null>;

/** The percentile of objective and violation that bounds each ideal zone. */
export const IDEAL_ZONES = { iz4: 0.2, iz25: 0.5 };

export function computeMetrics(sample: Sample): Metrics {
  // Undefined points are worst in both coordinates, which would pass for a correlation.
  const defined = definedPoints(sample);
  return {
    fsr: feasibleShare(sample),
    rfbx: boundaryCrossingShare(sample),
    fvc: spearman(defined.objective, defined.violation),
    iz4: idealZoneShare(sample, IDEAL_ZONES.iz4),
    iz25: idealZoneShare(sample, IDEAL_ZONES.iz25),
  };
}

/** The five metrics among other values, with null for those that are absent. */
export function pickMetrics(values: Partial<Metrics> = {}): Metrics {
  return Object.fromEntries(METRIC_NAMES.map((name) => [name, values[name] ?? null])) as Metrics;
}

export function feasibleShare({ violation }: Sample): number {
  return violation.filter((value) => value === 0).length / violation.length;
}

/** Walks may be interleaved, as they are when they advance side by side. */
function boundaryCrossingShare({ violation, walk }: Sample): number | null {
  if (!walk) return null;
  const wasFeasible = new Map<number, boolean>();
  let crossings = 0;
  walk.forEach((id, index) => {
    const isFeasible = violation[index] === 0;
    if (wasFeasible.get(id) === !isFeasible) crossings++;
    wasFeasible.set(id, isFeasible);
  });
  const steps = walk.length - wasFeasible.size;
  return steps === 0 ? null : crossings / steps;
}

/** A value is below an interpolated percentile exactly when it is below the next value of the sample. */
export function zoneEdge(values: readonly number[], share: number): number {
  return sortedCopy(values)[Math.ceil(share * (values.length - 1) - 1e-9)];
}

function idealZoneShare({ objective, violation }: Sample, share: number): number {
  const objectiveEdge = zoneEdge(objective, share);
  const violationEdge = zoneEdge(violation, share);
  const inside = objective.filter(
    (value, index) => value < objectiveEdge && violation[index] < violationEdge,
  );
  return inside.length / objective.length;
}
