import { diagnose, diagnoseBounds } from "../../advice/diagnostics.js";
import { isRepairIdle } from "../../advice/idle-repair.js";
import type { Profile } from "../../advice/profile.js";
import type { AdviceOptions } from "../../contract/types.js";
import {
  blackBoxSurveySize,
  type CappedSample,
  cappedSurvey,
  defaultSurveySize,
  MOST_BATCHES,
} from "../../landscape/capped-survey.js";
import { firstObjective } from "../../landscape/compromise.js";
import { type Features, surveyFeatures } from "../../landscape/features/features.js";
import { computeMetrics, pickMetrics } from "../../landscape/metrics.js";
import { observed } from "../../landscape/observations.js";
import { paperSurvey, paperSurveyCap } from "../../landscape/paper-survey.js";
import type { Sample } from "../../landscape/sample.js";
import { criteriaOf } from "../../problem/objectives.js";
import type { Search } from "../../problem/search.js";
import { Random } from "../../numeric/random.js";
import { effortOfBudget } from "../../search/optimizers/effort.js";
import type { Problem, ProblemShape } from "../../problem/problem.js";
import type { Warning } from "../../text/warning.js";
import { resolveRunOptions } from "../input/options.js";
import type { Subject } from "../input/subject.js";
import { samplePlot } from "./sample-plot.js";
import { countOf } from "../../text/wording.js";

interface Sampled {
  sample: Sample;
  /** The points outside the sample. */
  others?: Sample[];
  features?: Features;
  standIn?: Problem;
  warnings: Warning[];
}

/** Says whether a survey may end before the evaluations that were `planned`. */
export type SurveyJudge = (soFar: Profile, planned: number) => boolean;

/** Below this, each of the survey's three searches has only three points or so for each variable. */
const SMALL_SURVEY_PER_VARIABLE = 20;

/**
 * The one survey behind formulas, callbacks, child processes and sessions. A black box's is smaller and ends once
 * `isEnough`, unless `sampleBudget` says what it may spend.
 */
export function* profilingSurvey(
  subject: Subject,
  options: AdviceOptions,
  isEnough?: SurveyJudge,
): Search<Profile> {
  const shape = subject.problem;
  const dimension = shape.variables.length;
  const { optimizer, budget, seed } = resolveRunOptions(options, shape);
  const { selector = "default", sampleBudget = Infinity } = options;
  const planned = {
    name: shape.name,
    ...criteriaOf(shape),
    selector,
    optimizer,
    budget,
    effort: effortOfBudget(optimizer, dimension, budget),
    featureSource: "survey" as const,
    size: { variables: dimension, constraints: shape.constraints.length },
    isRepairIdle: isRepairIdle(shape, subject.formulas?.written),
  };
  const isFrugal = !subject.formulas && options.sampleBudget === undefined;
  const size = Math.min(sampleBudget, (isFrugal ? blackBoxSurveySize : defaultSurveySize)(dimension, budget));
  const endsEarly = (sample: CappedSample): boolean => {
    const features = surveyFeatures(sample, shape.variables);
    const landscape = { metrics: pickMetrics(features), evaluations: sample.evaluations, features };
    return isEnough?.({ ...planned, landscape, warnings: [] }, size) ?? false;
  };
  const random = new Random(seed);
  const survey =
    selector === "paper" && subject.formulas
      ? sampleAsThePaper(shape, sampleBudget, random)
      : sampleCapped(
          shape,
          size,
          selector,
          cappedSurvey(shape, size, random, isFrugal ? endsEarly : undefined),
        );
  const { result, observations } = yield* observed(survey, shape);
  const { sample, others, features, standIn, warnings } = result;
  return {
    ...planned,
    standIn,
    landscape: {
      metrics: computeMetrics(sample),
      evaluations: observations.points,
      points: sample.objective.length,
      ...(features && { features }),
      constraints: observations.constraints.map((tally) => tally.report()),
      bounds: subject.bounds,
      ...(options.includeSample && { sample: samplePlot(sample, shape.maximize, others) }),
    },
    warnings: [
      ...subject.warnings,
      ...diagnose(observations, subject.formulas?.explainUndefined(observations.undefinedExamples)),
      ...diagnoseBounds(shape.variables),
      ...warnings,
    ],
  };
}

function* sampleAsThePaper(shape: ProblemShape, sampleBudget: number, random: Random): Search<Sampled> {
  const cap = Math.min(sampleBudget, paperSurveyCap(shape));
  const { sample, isComplete } = yield* paperSurvey(shape.variables, cap, random);
  const message = `The paper's sample was cut short at ${cap} evaluations, so its metrics are less certain.`;
  return { sample, warnings: isComplete ? [] : [{ code: "paper-sample-cut-short", message }] };
}

function* sampleCapped(
  shape: ProblemShape,
  evaluations: number,
  selector: Profile["selector"],
  survey: Search<CappedSample>,
): Search<Sampled> {
  const sampled = yield* survey;
  const warnings: Warning[] = [];
  if (selector === "paper") {
    const message = `The paper's walks do not fit into ${MOST_BATCHES} batches, so the metrics come from shorter ones.`;
    warnings.push({ code: "paper-sample-cut-short", message });
  }
  if (evaluations < SMALL_SURVEY_PER_VARIABLE * shape.variables.length) {
    const message = `The survey had only ${countOf(sampled.evaluations, "evaluation")} for ${countOf(shape.variables.length, "variable")}, so the features are rough.`;
    warnings.push({ code: "small-survey", message });
  }
  const others = sampled.tradeOff
    ? [firstObjective(sampled.tradeOff.visited)]
    : [sampled.scatter, ...Object.values(sampled.probes).map(({ tried }) => tried)];
  return {
    sample: sampled.walks,
    others,
    features: surveyFeatures(sampled, shape.variables),
    standIn: sampled.standIn?.problem,
    warnings,
  };
}
