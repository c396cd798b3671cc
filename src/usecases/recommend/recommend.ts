import { advise, foresee } from "../../advice/advise.js";
import type { Model } from "../../advice/model.js";
import type { Profile } from "../../advice/profile.js";
import { openApi, propertiesOf } from "../../contract/schemas.js";
import type {
  AdviceOptions,
  Recommendation,
  RecommendRequest,
  SessionRequest,
} from "../../contract/types.js";
import { runSearch, type Search } from "../../problem/search.js";
import { InputError } from "../../text/input-error.js";
import { type BatchEvaluator, BlackBoxDriver } from "../black-box/driver.js";
import type { Context } from "../context.js";
import { requireOneOf } from "../input/read-problem.js";
import { readFormulas, type Subject } from "../input/subject.js";
import { advisableTechniques } from "../input/techniques.js";
import { profileMetrics, profileTable } from "./profile-measured.js";
import { profilingSurvey } from "./profiling-survey.js";
import { runTrials } from "./trials.js";

const TABLE_OPTIONS = Object.keys(propertiesOf(openApi.components.schemas.TableOptions));

export interface Advised {
  profile: Profile;
  recommendation: Recommendation;
}

/** All that is done to advise on a problem that can be evaluated, whoever evaluates it. */
export function* adviceSearch(subject: Subject, options: AdviceOptions, model: Model): Search<Advised> {
  const techniques = advisableTechniques(options);
  const profile = yield* profilingSurvey(subject, options);
  const outlook = foresee(profile, model, techniques);
  // A black box's evaluations are too dear for trials.
  const trials = subject.explainUndefined && (yield* runTrials(subject.problem, outlook, options));
  return { profile, recommendation: advise(outlook, trials) };
}

/** Advice from whichever description the request holds. */
export function recommend(request: RecommendRequest, { limits, model }: Context): Recommendation {
  requireOneOf(request, ["problem", "nl", "samples", "metrics"]);
  const predictFor = (profile: Profile): Recommendation =>
    advise(foresee(profile, model, advisableTechniques(request)));
  if (request.samples !== undefined) return predictFor(profileTable(request, limits));
  const stray = TABLE_OPTIONS.find((option) => Reflect.get(request, option) !== undefined);
  if (stray) throw new InputError("applies only to a table of samples", { field: stray });
  if (request.metrics !== undefined) return predictFor(profileMetrics(request.metrics, request));
  const subject = readFormulas(request, limits);
  return runSearch(adviceSearch(subject, request, model), subject.problem).recommendation;
}

export async function recommendBlackBox(
  request: SessionRequest,
  evaluate: BatchEvaluator,
  { limits, model }: Context,
): Promise<Recommendation> {
  const driver = new BlackBoxDriver(request, evaluate, limits);
  return (await driver.run((box) => adviceSearch(box, request, model))).recommendation;
}
