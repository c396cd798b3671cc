import type { Features } from "../../src/landscape/features/features.js";
import { type Metrics, pickMetrics } from "../../src/landscape/metrics.js";
import { budgetForEffort } from "../../src/search/optimizers/effort.js";
import { engineLabel } from "../../src/search/optimizers/index.js";
import { groupRuns } from "../../src/scoring/run-groups.js";
import type {
  InstanceRecord,
  Measurement,
  MeasurementStore,
  RunRecord,
} from "../../src/store/measurements.js";
import { PAPER_TECHNIQUE_IDS, type PerTechnique } from "../../src/search/techniques/index.js";
import { isCurrentSurvey, PAPER_SURVEY } from "../campaign/surveys.js";

/** The sources of the paper's 142 instances. */
export const PAPER_SOURCES = ["cec2010", "broken-hill"];

/** What today's optimisers and surveys measured on these instances. */
export async function readMeasurements(
  store: MeasurementStore,
  instances: readonly InstanceRecord[],
): Promise<Measurement[]> {
  const measurements: Measurement[] = [];
  for (const instance of instances) {
    const { surveys, runs } = await store.readFindings(instance.fingerprint);
    const engine = engineLabel(instance.optimizer);
    measurements.push({
      instance,
      surveys: surveys.filter(isCurrentSurvey),
      runs: runs.filter((run) => run.engine === engine),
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

/** Undefined unless every technique has been run at this effort. */
export function runsAtEffort(
  { instance, runs }: Measurement,
  effort: number,
): PerTechnique<RunRecord[]> | undefined {
  const budget = budgetForEffort(instance.optimizer, instance.variables, effort);
  return groupRuns(
    runs.filter((run) => run.budget === budget),
    PAPER_TECHNIQUE_IDS,
  );
}
