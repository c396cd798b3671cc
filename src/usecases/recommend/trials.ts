import type { Outlook } from "../../advice/advise.js";
import type { Prediction } from "../../advice/selector/prediction.js";
import { Allowance, DEFAULT_TRIAL_WORK } from "../../advice/trials/allowance.js";
import { entrantsFor } from "../../advice/trials/entrants.js";
import type { Trials } from "../../advice/trials/measured-choice.js";
import { canRace, race, type TrialSlot } from "../../advice/trials/race.js";
import { fitsWell, STAND_IN_WORK, standInOrder } from "../../advice/trials/stand-in-choice.js";
import { finalOrder, type Standing } from "../../advice/trials/standings.js";
import type { AdviceOptions } from "../../contract/types.js";
import { Random } from "../../numeric/random.js";
import { criteriaOf } from "../../problem/objectives.js";
import type { ProblemShape } from "../../problem/problem.js";
import { runSearch, type Search } from "../../problem/search.js";
import { type Attainment, attainmentOf, judgeAmong } from "../../scoring/front-frame.js";
import { objectiveSpread, spreadPoints } from "../../scoring/spread.js";
import { evolve } from "../../search/evolve.js";
import { OPTIMIZERS } from "../../search/optimizers/index.js";
import { TECHNIQUE_BY_ID, type TechniqueId } from "../../search/techniques/index.js";
import { resolveRunOptions } from "../input/options.js";

type TrialPlan = ReturnType<typeof resolveRunOptions>;

/** However large `trialBudget` is, trials stay well inside a worker's time. A comparison can do more. */
const MOST_TRIAL_WORK = 20 * DEFAULT_TRIAL_WORK;
/** As many as a race takes to confirm its leader. */
const MOST_GUEST_RUNS = 3;

/** Races the techniques under the user's optimiser and budget. Undefined where too little fits. */
export function* runTrials(
  shape: ProblemShape,
  { profile, prediction, outsider }: Outlook,
  options: AdviceOptions,
): Search<Trials | undefined> {
  if (!prediction) return undefined;
  const plan = resolveRunOptions(options, shape);
  const { trialBudget, sampleBudget = Infinity } = options;
  const evaluations =
    Math.min(trialBudget ?? Infinity, sampleBudget - profile.landscape.evaluations) - spreadPoints(shape);
  const allowance = new Allowance(
    Math.floor(evaluations / plan.budget),
    trialBudget === undefined ? DEFAULT_TRIAL_WORK : MOST_TRIAL_WORK,
  );
  const raced = yield* runRace(shape, prediction, plan, allowance);
  if (!raced) return undefined;

  const [guest] = entrantsFor(outsider ? [{ technique: outsider.technique, score: 0 }] : [], shape, plan);
  const guestRuns: Attainment[] = [];
  while (guest && guestRuns.length < MOST_GUEST_RUNS && allowance.covers([guest])) {
    allowance.spend([guest]);
    guestRuns.push(yield* runTrial(shape, plan, { technique: guest.technique, number: guestRuns.length }));
  }
  const { table, spread } = raced;
  const order = finalOrder(table, spread);
  const runs = order.reduce((total, standing) => total + standing.runs.length, guestRuns.length);
  return {
    ...(guestRuns.length > 0 ? withGuest(order, guest.technique, guestRuns) : { order }),
    ...criteriaOf(shape),
    maximize: shape.maximize,
    spread,
    evaluations: spreadPoints(shape) + runs * plan.budget,
  };
}

/** Adds a race on the problem's stand-in, where that fits well and the model has been measured with such races. */
export function withStandInTrials(outlook: Outlook, options: AdviceOptions): Outlook {
  const { profile, prediction, model } = outlook;
  const { standIn, optimizer } = profile;
  if (!standIn || !prediction || !fitsWell(prediction.features)) return outlook;
  if (!model.standInCalibration || options.trialBudget === 0) return outlook;
  const plan = resolveRunOptions({ ...options, optimizer }, standIn);
  const raced = runSearch(
    runRace(standIn, prediction, plan, new Allowance(Infinity, STAND_IN_WORK)),
    standIn,
  );
  return raced
    ? { ...outlook, standInTrials: { order: standInOrder(raced.table), spread: raced.spread } }
    : outlook;
}

function* runRace(
  shape: ProblemShape,
  { ranking: [favourite, ...others], untrained }: Prediction,
  plan: TrialPlan,
  allowance: Allowance,
): Search<{ table: Standing[]; spread: number } | undefined> {
  // Only a trial can judge a technique that the model does not know, so those enter early: the catalogue's last first.
  const isUntrained = ({ technique }: typeof favourite): boolean => untrained.includes(technique);
  const field = [
    favourite,
    ...others.filter(isUntrained).reverse(),
    ...others.filter((entry) => !isUntrained(entry)),
  ];
  const entrants = entrantsFor(field, shape, plan);
  if (!canRace(entrants, allowance)) return undefined;

  const spread = yield* objectiveSpread(shape, new Random(plan.seed, "spread"));
  const racing = race(entrants, allowance, spread);
  let step = racing.next();
  while (!step.done) {
    const reached: Attainment[] = [];
    for (const slot of step.value) reached.push(yield* runTrial(shape, plan, slot));
    step = racing.next(reached);
  }
  return { table: step.value, spread };
}

function* runTrial(
  shape: ProblemShape,
  { optimizer, budget, seed }: TrialPlan,
  { technique, number }: TrialSlot,
): Search<Attainment> {
  const random = new Random(seed, "trial", technique, number);
  return attainmentOf(
    yield* evolve(shape, {
      optimizer: OPTIMIZERS[optimizer],
      technique: TECHNIQUE_BY_ID[technique],
      budget,
      random,
    }),
  );
}

/** The guest's fronts join the frame, so that its runs compare with the others'. Their order stands. */
function withGuest(
  order: readonly Standing[],
  technique: TechniqueId,
  runs: readonly Attainment[],
): Pick<Trials, "order" | "guest"> {
  const judge = judgeAmong([...order.flatMap((standing) => standing.runs), ...runs]);
  return {
    order: order.map((standing) => ({ ...standing, runs: standing.runs.map(judge) })),
    guest: { technique, runs: runs.map(judge) },
  };
}
