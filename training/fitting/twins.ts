import { hasSeveralObjectives } from "../../src/advice/model.js";
import type { Features } from "../../src/landscape/features/features.js";
import { distance, fitFeatureSpace, toRow } from "../../src/learning/feature-space.js";
import { groupBy } from "../../src/numeric/group-by.js";
import type { InstanceRecord, Measurement } from "../../src/store/measurements.js";
import { featureSourceFor } from "./feature-sources.js";

/** Best objectives that agree to this share are no coincidence, unless they are round numbers. */
const SAME_OBJECTIVE = 2e-4;
/** Two surveys of one problem are about this far apart, in standard deviations of the typical feature. */
const SAME_LANDSCAPE = 0.15;

/**
 * Pairs from different families that look like one problem under two names: they have the same size, and the same
 * best objective or all but the same landscape. Such a pair leaks from one fold into another. One pair stands for two families.
 */
export function suspectTwins(measurements: readonly Measurement[]): [InstanceRecord, InstanceRecord][] {
  return groupBy(measurements, ({ instance }) => hasSeveralObjectives(instance)).flatMap(twinsAmong);
}

function twinsAmong(measurements: readonly Measurement[]): [InstanceRecord, InstanceRecord][] {
  const [{ instance: example }] = measurements;
  const space = fitFeatureSpace(
    featureSourceFor("survey", example).features,
    measurements.map(largestSurvey),
  );
  // With several objectives a run holds a share of the hypervolume, and the best is near 1 on every problem.
  const comparesObjectives = !hasSeveralObjectives(example);
  const marks = measurements.map((measurement) => ({
    instance: measurement.instance,
    objective: measurement.runs.reduce(
      (least, { best }) => (best.violation === 0 ? Math.min(least, best.objective) : least),
      Infinity,
    ),
    row: toRow(space, largestSurvey(measurement)),
  }));
  const pairs = groupBy(marks, ({ instance }) => `${instance.variables} ${instance.constraints}`).flatMap(
    (sameSize) =>
      sameSize.flatMap((first, at) =>
        sameSize
          .slice(at + 1)
          .filter((second) => first.instance.family !== second.instance.family)
          .filter(
            (second) =>
              (comparesObjectives && isSameOddNumber(first.objective, second.objective)) ||
              distance(space, first.row, second.row) < SAME_LANDSCAPE,
          )
          .map((second): [InstanceRecord, InstanceRecord] => [first.instance, second.instance]),
      ),
  );
  return groupBy(pairs, (pair) => JSON.stringify(pair.map(({ family }) => family).sort())).map(
    ([pair]) => pair,
  );
}

function largestSurvey({ surveys }: Measurement): Features {
  const capped = surveys.filter(({ features }) => "scatterFeasible" in features);
  return capped.toSorted((a, b) => b.evaluations - a.evaluations)[0]?.features ?? {};
}

function isSameOddNumber(first: number, second: number): boolean {
  const isRound =
    Math.abs(first) < 1e-3 ||
    Math.abs(first - Number(first.toPrecision(2))) <= SAME_OBJECTIVE * Math.abs(first);
  return !isRound && Math.abs(first - second) <= SAME_OBJECTIVE * Math.min(Math.abs(first), Math.abs(second));
}
