import { hasSeveralObjectives } from "../../src/advice/model.js";
import {
  blackBoxSurveySize,
  CAPPED_SURVEY_VERSION,
  type CappedSample,
  cappedSurvey,
  defaultSurveySize,
  EARLY_STOPS,
} from "../../src/landscape/capped-survey.js";
import { FEATURES_VERSION, surveyFeatures } from "../../src/landscape/features/features.js";
import { computeMetrics } from "../../src/landscape/metrics.js";
import { PAPER_SURVEY_VERSION, paperSurvey, paperSurveyCap } from "../../src/landscape/paper-survey.js";
import { runSearch } from "../../src/problem/search.js";
import { groupBy } from "../../src/numeric/group-by.js";
import { Random } from "../../src/numeric/random.js";
import { objectiveSpread, SPREAD_POINTS } from "../../src/scoring/spread.js";
import { budgetForEffort } from "../../src/search/optimizers/effort.js";
import type { Problem } from "../../src/problem/problem.js";
import type { InstanceRecord, SurveyRecord } from "../../src/store/measurements.js";
import { SCALE_SURVEY } from "../../src/store/scale-survey.js";
import { FRAME_SURVEY } from "./frames.js";

export interface SurveyTask {
  kind: string;
  version: number;
  /** The capped survey's size; the others have none. */
  evaluations?: number;
  /** The early stop at which it ends. */
  stop?: number;
}

export const PAPER_SURVEY: SurveyTask = { kind: "paper", version: PAPER_SURVEY_VERSION };

/** Rises with either the points or the features. */
const CAPPED_VERSION = CAPPED_SURVEY_VERSION + FEATURES_VERSION - 1;
/** Since this version features have only been added. Raise it when one changes its meaning. */
const OLDEST_USABLE_VERSION = 1;

/**
 * What the selector may be shown: the survey of formulas, that of a black box, and the latter at each early stop.
 * All but the first share their points.
 */
export function cappedSurveyTasks(
  { optimizer, variables }: InstanceRecord,
  effort: number,
): Record<"formulas" | "blackBox" | "quarter" | "half", SurveyTask> {
  const budget = budgetForEffort(optimizer, variables, effort);
  const task = (evaluations: number, stop?: number): SurveyTask => ({
    kind: `capped-${evaluations}${stop ? `-to-${stop}` : ""}`,
    version: CAPPED_VERSION,
    evaluations,
    stop,
  });
  const size = blackBoxSurveySize(variables, budget);
  const [quarter, half] = EARLY_STOPS.map((stop) => task(size, stop));
  return { formulas: task(defaultSurveySize(variables, budget)), blackBox: task(size), quarter, half };
}

export function surveyTasks(instance: InstanceRecord, effort: number): SurveyTask[] {
  return [
    PAPER_SURVEY,
    // Shares of a hypervolume need no scale.
    ...(hasSeveralObjectives(instance) ? [] : [SCALE_SURVEY]),
    ...Object.values(cappedSurveyTasks(instance, effort)),
  ];
}

export function isCurrentSurvey({ kind, version }: SurveyTask): boolean {
  return (
    version ===
    ([PAPER_SURVEY, SCALE_SURVEY, FRAME_SURVEY].find((task) => task.kind === kind)?.version ?? CAPPED_VERSION)
  );
}

/** The latest of each kind that training can use. Where the problem's file is not at hand, that may lack the newest features. */
export function usableSurveys(surveys: readonly SurveyRecord[]): SurveyRecord[] {
  const isOlderCapped = ({ kind, version }: SurveyTask): boolean =>
    kind.startsWith("capped-") && version >= OLDEST_USABLE_VERSION && version < CAPPED_VERSION;
  const usable = surveys.filter((survey) => isCurrentSurvey(survey) || isOlderCapped(survey));
  return groupBy(usable, ({ kind }) => kind).map((own) =>
    own.reduce((a, b) => (b.version > a.version ? b : a)),
  );
}

export function performSurvey(task: SurveyTask, problem: Problem, fingerprint: string): SurveyRecord {
  const { kind, version } = task;
  const random = new Random(fingerprint, kind);
  if (kind === SCALE_SURVEY.kind) {
    const spread = runSearch(objectiveSpread(problem, random), problem);
    return { kind, version, evaluations: SPREAD_POINTS, features: { spread } };
  }
  if (kind === PAPER_SURVEY.kind) {
    const paper = runSearch(paperSurvey(problem.variables, paperSurveyCap(problem), random), problem);
    return { kind, version, evaluations: paper.evaluations, features: computeMetrics(paper.sample) };
  }
  const sampled = sampleCapped(task, problem, fingerprint);
  return {
    kind,
    version,
    evaluations: sampled.evaluations,
    features: surveyFeatures(sampled, problem.variables),
  };
}

export function sampleCapped(
  { evaluations = 1, stop }: SurveyTask,
  problem: Problem,
  fingerprint: string,
): CappedSample {
  const random = new Random(fingerprint, `capped-${evaluations}`);
  const isEnough =
    stop === undefined ? undefined : (_: CappedSample, reached: number): boolean => reached >= stop;
  return runSearch(cappedSurvey(problem, evaluations, random, isEnough), problem);
}
