import type { Features } from "../../src/landscape/features/features.js";
import type { Metrics } from "../../src/landscape/metrics.js";
import { groupedFolds } from "../../src/learning/cross-validation.js";
import { Random } from "../../src/numeric/random.js";
import { techniqueScores } from "../../src/scoring/scores.js";
import type { InstanceRecord, Measurement } from "../../src/store/measurements.js";
import {
  type PerTechnique,
  PAPER_TECHNIQUE_IDS,
  type PaperTechniqueId,
} from "../../src/search/techniques/index.js";
import { cappedSurveyTask, SURVEY_SHARES } from "../campaign/surveys.js";
import { paperMetrics, runsAtEffort, surveyFeaturesOf } from "./dataset.js";

export type SurveySize = keyof typeof SURVEY_SHARES;

/** One instance at one effort: what a selector sees, and what it should have said. */
export interface Example {
  instance: InstanceRecord;
  effort: number;
  /** Counted from 0. All instances of a family share one. */
  fold: number;
  /** The capped survey at its default size for this effort, and at smaller ones. */
  surveys: Record<SurveySize, { evaluations: number; features: Features }>;
  /** From the paper's own sample. */
  metrics: Metrics;
  scores: PerTechnique<number>;
}

const FOLDS = 10;

/** Every instance at every effort for which it has both runs and surveys. */
export function buildExamples(measurements: readonly Measurement[], efforts: readonly number[]): Example[] {
  const families = measurements.map(({ instance }) => instance.family);
  const foldCount = Math.min(FOLDS, new Set(families).size);
  const folds =
    foldCount < 2 ? families.map(() => 0) : groupedFolds(families, foldCount, new Random("folds"));
  return measurements.flatMap((measurement, index) =>
    efforts.flatMap((effort) => {
      const { instance } = measurement;
      const runs = runsAtEffort(measurement, effort);
      const surveys = Object.entries(SURVEY_SHARES).map(([size, share]) => {
        const { kind, evaluations } = cappedSurveyTask(instance, effort, share);
        return [size, { evaluations, features: surveyFeaturesOf(measurement, kind) }] as const;
      });
      if (!runs || surveys.some(([, { features }]) => !features)) return [];
      return {
        instance,
        effort,
        fold: folds[index],
        surveys: Object.fromEntries(surveys) as Example["surveys"],
        metrics: paperMetrics(measurement),
        scores: techniqueScores(runs, 1),
      };
    }),
  );
}

export function exampleKey({ instance, effort }: Example): string {
  return `${instance.fingerprint} ${effort}`;
}

export function isGenerated({ instance }: Example): boolean {
  return instance.source === "generated";
}

export function scoreList({ scores }: Example): number[] {
  return PAPER_TECHNIQUE_IDS.map((id) => scores[id]);
}

export function regretOf({ scores }: Pick<Example, "scores">, technique: PaperTechniqueId): number {
  return Math.max(...Object.values(scores)) - scores[technique];
}

/** The technique with the highest value; of equals, the earliest. */
export function bestTechnique(
  valueOf: (technique: PaperTechniqueId, index: number) => number,
): PaperTechniqueId {
  const values = PAPER_TECHNIQUE_IDS.map(valueOf);
  return PAPER_TECHNIQUE_IDS[values.indexOf(Math.max(...values))];
}
