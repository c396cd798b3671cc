import { type Subset, subsetOf } from "../../src/advice/paper-selector.js";
import type { MetricName, Metrics } from "../../src/landscape/metrics.js";
import { mean, spearman } from "../../src/numeric/statistics.js";
import { PAPER_EFFORT, paperBudget } from "../../src/search/optimizers/effort.js";
import { type PaperVerdict, paperVerdicts } from "../../src/scoring/paper-verdicts.js";
import type { InstanceRecord, Measurement } from "../../src/store/measurements.js";
import type { PerTechnique, PaperTechniqueId } from "../../src/search/techniques/index.js";
import { PAPER_SURVEY } from "../campaign/surveys.js";
import { PAPER_SOURCES, paperMetrics, runsAtEffort } from "../fitting/dataset.js";

/** One of the paper's instances, as we measured it. */
export interface StudyInstance extends InstanceRecord {
  metrics: Metrics;
  /** The evaluations that its sample took, as a share of the paper's budget. */
  sampleCost?: number;
  /** Of each technique at the paper's budget. With none there are no verdicts. */
  runs: number;
  verdicts?: PerTechnique<PaperVerdict>;
}

export type Study = readonly StudyInstance[];
export type Scope = Subset | "All";

export const SUBSETS: readonly Subset[] = ["NoFeas", "Feas"];

/** As the paper writes them. */
export const METRIC_SYMBOLS: Record<MetricName, string> = {
  fsr: "FsR",
  rfbx: "RFB×",
  fvc: "FVC",
  iz4: "4_IZ",
  iz25: "25_IZ",
};

export function paperStudy(measurements: readonly Measurement[]): Study {
  return measurements
    .filter(({ instance }) => PAPER_SOURCES.includes(instance.source))
    .map((measurement) => {
      const runs = runsAtEffort(measurement, PAPER_EFFORT);
      const { optimizer, variables } = measurement.instance;
      const sample = measurement.surveys.find(({ kind }) => kind === PAPER_SURVEY.kind);
      return {
        ...measurement.instance,
        sampleCost: sample && sample.evaluations / paperBudget(optimizer, variables),
        metrics: paperMetrics(measurement),
        runs: runs?.FR.length ?? 0,
        verdicts: runs && paperVerdicts(runs),
      };
    });
}

/** An instance that has not been sampled belongs to neither subset. */
export function within(study: Study, scope: Scope): Study {
  return study.filter(
    ({ metrics }) => scope === "All" || (metrics.fsr !== null && subsetOf(metrics) === scope),
  );
}

export function fromSource(study: Study, source: string): Study {
  return study.filter((instance) => instance.source === source);
}

export function judgedCount(study: Study): number {
  return study.filter(({ verdicts }) => verdicts).length;
}

export function metricValues(study: Study, metric: MetricName): number[] {
  return study.flatMap(({ metrics }) => metrics[metric] ?? []);
}

export function ranksOf(study: Study, technique: PaperTechniqueId): number[] {
  return study.flatMap(({ verdicts }) => verdicts?.[technique].rank ?? []);
}

export function failureShare(study: Study, technique: PaperTechniqueId): number {
  return mean(study.flatMap(({ verdicts }) => (verdicts ? Number(!verdicts[technique].success) : [])));
}

/** Over the instances that have the metric. Null if it, or the technique's success, never varies. */
export function successCorrelation(
  study: Study,
  technique: PaperTechniqueId,
  metric: MetricName,
): number | null {
  const known = study.filter(({ metrics, verdicts }) => verdicts && metrics[metric] !== null);
  const successes = known.map(({ verdicts }) => Number(verdicts?.[technique].success));
  return spearman(metricValues(known, metric), successes);
}
