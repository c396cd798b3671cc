import { advise, foresee, type Outlook } from "../../advice/advise.js";
import type { Model } from "../../advice/model.js";
import type { Profile } from "../../advice/profile.js";
import { isSettled } from "../../advice/selector/settled.js";
import type { Trials } from "../../advice/trials/measured-choice.js";
import type { Verdict } from "../../advice/verdict.js";
import { openApi, propertiesOf } from "../../contract/schemas.js";
import type {
  AdviceOptions,
  Recommendation,
  RecommendRequest,
  SessionRequest,
} from "../../contract/types.js";
import { readSamples } from "../../formats/table/read-samples.js";
import { runSearch, type Search } from "../../problem/search.js";
import { QUICK_PROOF_WORK } from "../../problem/structure/proof/conflict.js";
import { withRecipes } from "../../recipes/index.js";
import { readForPrinting } from "../../recipes/python/document/recording.js";
import type { Statement } from "../../recipes/statement.js";
import type { TechniqueId } from "../../search/techniques/index.js";
import { InputError } from "../../text/input-error.js";
import { type BatchEvaluator, BlackBoxDriver } from "../black-box/driver.js";
import type { Context } from "../context.js";
import { requireOneOf } from "../input/read-problem.js";
import { readFormulas, type Subject } from "../input/subject.js";
import { advisableTechniques } from "../input/techniques.js";
import { Lookout } from "../lookout.js";
import { withBestPoints } from "./hand-over.js";
import { profileMetrics, profileTable } from "./profile-measured.js";
import { profilingSurvey, type SurveyJudge } from "./profiling-survey.js";
import { stateSubject, stateTable } from "./statements.js";
import { runTrials, withStandInTrials } from "./trials.js";

const TABLE_OPTIONS = Object.keys(propertiesOf(openApi.components.schemas.TableOptions));
/** Once trials have found nothing feasible, a longer search for a proof adds little to the wait. */
const PROOF_WORK_AFTER_TRIALS = 10 * QUICK_PROOF_WORK;

/** What advice rests on. */
interface Assessment {
  outlook: Outlook;
  trials?: Trials;
  verdict: Verdict;
}

/** All that is done to advise on a problem that can be evaluated, whoever evaluates it. `model` is asked whenever the survey could end. */
export function* adviceSearch(
  subject: Subject,
  options: AdviceOptions,
  model: () => Model,
): Search<Recommendation> {
  const assessment = assess(subject, options, model, new Lookout(subject));
  const { outlook, trials, verdict, ...points } = yield* withBestPoints(assessment, subject);
  return withRecipes({ ...advise(outlook, trials, verdict), ...points }, stateSubject(subject));
}

/** The survey and the trials, without printing the problem for the recipes. */
export function* assess(
  subject: Subject,
  options: AdviceOptions,
  model: () => Model,
  lookout: Lookout,
): Search<Assessment> {
  const { problem, formulas } = subject;
  const techniques = advisableTechniques(options, problem);
  const surveyed = yield* lookout.watch(profilingSurvey(subject, options, untilSettled(techniques, model)));
  const profile = {
    ...surveyed,
    warnings: [...surveyed.warnings, ...(formulas?.findings() ?? [])],
  };
  const foreseen = foresee(profile, model(), techniques);
  // A black box's evaluations are too dear for trials.
  const outlook = formulas ? foreseen : withStandInTrials(foreseen, options);
  const isWorthTrying = formulas && lookout.verdict(QUICK_PROOF_WORK).status !== "infeasible";
  const trials = isWorthTrying ? yield* lookout.watch(runTrials(problem, outlook, options)) : undefined;
  const verdict = lookout.verdict(trials ? PROOF_WORK_AFTER_TRIALS : 0);
  return { outlook, trials, verdict };
}

function untilSettled(techniques: readonly TechniqueId[], model: () => Model): SurveyJudge {
  const advised: TechniqueId[] = [];
  return (soFar, planned) => {
    const { prediction } = foresee(soFar, model(), techniques);
    if (!prediction) return false;
    advised.push(prediction.ranking[0].technique);
    return isSettled({
      features: prediction.features,
      advised,
      evaluations: soFar.landscape.evaluations,
      planned,
    });
  };
}

/** A black box's description serves for solving too, where it may name a technique. */
export function refuseTechnique({ technique }: SessionRequest): void {
  if (technique === undefined) return;
  throw new InputError('applies only to solving; to choose what to advise among, give "techniques"', {
    field: "technique",
  });
}

/** Advice from whichever description the request holds. */
export function recommend(request: RecommendRequest, { limits, model }: Context): Recommendation {
  requireOneOf(request, ["problem", "nl", "graph", "samples", "metrics"]);
  const predictFor = (profile: Profile, statement?: Statement): Recommendation => {
    const outlook = foresee(profile, model, advisableTechniques(request, { objectives: profile.criteria }));
    return withRecipes(advise(withStandInTrials(outlook, request)), statement);
  };
  if (request.samples !== undefined) {
    const table = readSamples(request.samples as string | object, request, limits);
    const statement = stateTable(table);
    return predictFor(profileTable(table, statement.variables, request), statement);
  }
  const stray = TABLE_OPTIONS.find((option) => Reflect.get(request, option) !== undefined);
  if (stray) throw new InputError("applies only to a table of samples", { field: stray });
  if (request.metrics !== undefined) return predictFor(profileMetrics(request.metrics, request));
  const subject = readFormulas(request, limits, readForPrinting);
  return runSearch(
    adviceSearch(subject, request, () => model),
    subject.problem,
  );
}

export async function recommendBlackBox(
  request: SessionRequest,
  evaluate: BatchEvaluator,
  { limits, model }: Context,
): Promise<Recommendation> {
  refuseTechnique(request);
  const driver = new BlackBoxDriver(request, evaluate, limits);
  return driver.run((box) => adviceSearch(box, request, () => model));
}
