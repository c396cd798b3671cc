import type { Features } from "../../src/landscape/features/features.js";
import { type Metrics, pickMetrics } from "../../src/landscape/metrics.js";
import { budgetForEffort } from "../../src/search/optimizers/effort.js";
import type { OptimizerId } from "../../src/search/optimizers/index.js";
import { groupRuns } from "../../src/scoring/run-groups.js";
import type { InstanceRecord, Measurement, MeasurementStore } from "../../src/store/measurements.js";
import { isScoredRun, type RunRecord } from "../../src/store/run-record.js";
import { PAPER_TECHNIQUE_IDS, type PerTechnique } from "../../src/search/techniques/index.js";
import { PAPER_SURVEY, usableSurveys } from "../campaign/surveys.js";

/** The sources of the paper's 142 instances. */
export const PAPER_SOURCES = ["cec2010", "broken-hill"];

/** What today's optimisers, techniques and surveys measured on these instances, trial runs aside. */
export async function readMeasurements(
  store: MeasurementStore,
  instances: readonly InstanceRecord[],
): Promise<Measurement[]> {
  const measurements: Measurement[] = [];
  for (const instance of instances) {
    const { surveys, runs } = await store.readFindings(instance.fingerprint);
    measurements.push({
      instance,
      surveys: usableSurveys(surveys),
      runs: runs.filter(isScoredRun),
    });
  }
  return measurements;
}

export function surveyFeaturesOf({ surveys }: Measurement, kind: string): Features | undefined {
  return surveys.find((survey) => survey.kind === kind)?.features;
}

/** The five metrics of the paper's own sample. */
export function paperMetrics(measurement: Measurement): Metrics {
  return pickMetrics(surveyFeaturesOf(measurement, PAPER_SURVEY.kind));
}

export function runsUnder(
  { instance, runs }: Measurement,
  optimizer: OptimizerId,
  effort: number,
): RunRecord[] {
  const budget = budgetForEffort(optimizer, instance.variables, effort);
  return runs.filter((run) => run.optimizer === optimizer && run.budget === budget);
}

/** The paper's six under the instance's own optimiser. Undefined unless each has been run at this effort. */
export function runsAtEffort(
  measurement: Measurement,
  effort: number,
): PerTechnique<RunRecord[]> | undefined {
  return groupRuns(runsUnder(measurement, measurement.instance.optimizer, effort), PAPER_TECHNIQUE_IDS);
}
