import { hasSeveralObjectives } from "../../src/advice/model.js";
import { CAPPED_SURVEY_VERSION, cappedSurvey, defaultSurveySize } from "../../src/landscape/capped-survey.js";
import { FEATURES_VERSION, surveyFeatures } from "../../src/landscape/features/features.js";
import { computeMetrics } from "../../src/landscape/metrics.js";
import { PAPER_SURVEY_VERSION, paperSurvey, paperSurveyCap } from "../../src/landscape/paper-survey.js";
import { runSearch } from "../../src/problem/search.js";
import { groupBy } from "../../src/numeric/group-by.js";
import type { Random } from "../../src/numeric/random.js";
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
}

export const PAPER_SURVEY: SurveyTask = { kind: "paper", version: PAPER_SURVEY_VERSION };

/** Rises with either the points or the features. */
const CAPPED_VERSION = CAPPED_SURVEY_VERSION + FEATURES_VERSION - 1;
/** Since this version features have only been added. Raise it when one changes its meaning. */
const OLDEST_USABLE_VERSION = 1;

/** Shares of the default size. The smaller surveys show, and teach, how the selector copes with them. */
export const SURVEY_SHARES = { full: 1, quarter: 1 / 4, sixteenth: 1 / 16 };

export function cappedSurveyTask(
  { optimizer, variables }: InstanceRecord,
  effort: number,
  share: number,
): SurveyTask {
  const evaluations = Math.ceil(
    share * defaultSurveySize(variables, budgetForEffort(optimizer, variables, effort)),
  );
  return { kind: `capped-${evaluations}`, version: CAPPED_VERSION, evaluations };
}

export function surveyTasks(instance: InstanceRecord, effort: number): SurveyTask[] {
  return [
    PAPER_SURVEY,
    // Shares of a hypervolume need no scale.
    ...(hasSeveralObjectives(instance) ? [] : [SCALE_SURVEY]),
    ...Object.values(SURVEY_SHARES).map((share) => cappedSurveyTask(instance, effort, share)),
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

export function performSurvey(
  { kind, version, evaluations }: SurveyTask,
  problem: Problem,
  random: Random,
): SurveyRecord {
  if (kind === SCALE_SURVEY.kind) {
    const spread = runSearch(objectiveSpread(problem, random), problem);
    return { kind, version, evaluations: SPREAD_POINTS, features: { spread } };
  }
  if (evaluations === undefined) {
    const paper = runSearch(paperSurvey(problem.variables, paperSurveyCap(problem), random), problem);
    return { kind, version, evaluations: paper.evaluations, features: computeMetrics(paper.sample) };
  }
  const sampled = runSearch(cappedSurvey(problem, evaluations, random), problem);
  return { kind, version, evaluations, features: surveyFeatures(sampled, problem.variables) };
}
