import { hasSeveralObjectives } from "../../src/advice/model.js";
import { Allowance, DEFAULT_TRIAL_WORK } from "../../src/advice/trials/allowance.js";
import { entrantsFor } from "../../src/advice/trials/entrants.js";
import { canRace, race } from "../../src/advice/trials/race.js";
import {
  fitsWell,
  STAND_IN_WORK,
  standInOrder,
  standInSignals,
} from "../../src/advice/trials/stand-in-choice.js";
import { finalOrder, type Standing, trialSignals } from "../../src/advice/trials/standings.js";
import { groupBy } from "../../src/numeric/group-by.js";
import { budgetForEffort } from "../../src/search/optimizers/effort.js";
import type { Findings, MeasurementStore } from "../../src/store/measurements.js";
import {
  currentSeries,
  FIRST_TRIAL_RUN,
  isCurrentSeries,
  type RunKey,
  type RunRecord,
} from "../../src/store/run-record.js";
import { spreadOf } from "../../src/store/scale-survey.js";
import { forEachConcurrently } from "../../src/usecases/concurrently.js";
import type { Instance } from "../benchmarks/instance.js";
import type { JudgedExample } from "../fitting/evaluation.js";
import { isReal, settingKey, type SurveySize } from "../fitting/examples.js";
import type { Executor } from "./executor.js";
import { cappedSurveyTasks, type SurveyTask } from "./surveys.js";
import { problemOf } from "./work-unit.js";

export interface TrialOptions {
  store: MeasurementStore;
  executor: Executor;
  onProgress?: (done: number, total: number) => void;
}

/** Where a race takes place. Its runs are numbered from `firstRun`, and `spread` sets how close a tie is. */
interface Course {
  standInOf?: SurveyTask;
  firstRun: number;
  work: number;
  spread: number;
}

type Race = (item: JudgedExample, course: Course) => Promise<Standing[] | undefined>;

/** Races are dear, and near copies teach little. */
const MOST_RACED_PER_FAMILY = 1;
const SURVEY_SIZES: readonly SurveySize[] = ["formulas", "blackBox", "half", "quarter"];

/**
 * Races the techniques as a request would, from the prediction made without the problem's family, and notes the choice
 * in the example: on typical problems, and on the stand-in of any. Only problems whose files are at hand can be raced.
 * Trial runs are never scored. They are stored like any others, except with several objectives, where a race needs
 * their whole fronts.
 */
export async function raceTechniques(
  judged: readonly JudgedExample[],
  instances: readonly Instance[],
  options: TrialOptions,
): Promise<void> {
  const instanceOf = new Map(instances.map((instance) => [instance.record.fingerprint, instance]));
  const atHand = judged.filter(({ instance }) => instanceOf.has(instance.fingerprint));
  const racedItself = new Set(chooseForTrials(atHand));
  const examples = atHand.filter((item) => racedItself.has(item) || isRacedOnStandIn(item));
  let done = 0;
  options.onProgress?.(done, examples.length);

  const work = groupBy(examples, ({ instance }) => instance.fingerprint);
  await forEachConcurrently(work, options.executor.capacity, async (own) => {
    const instance = instanceOf.get(own[0].instance.fingerprint) as Instance;
    const findings = await options.store.readFindings(instance.record.fingerprint);
    const race = racerFor(instance, findings, options);
    const spread = spreadOf(findings);
    for (const item of own) {
      if (racedItself.has(item)) await raceOnProblem(item, race, spread);
      if (isRacedOnStandIn(item)) await raceOnStandIn(item, race, spread);
      options.onProgress?.(++done, examples.length);
    }
  });
}

/** With several objectives races are dearer still, so they are only among the techniques that a request gets by default. */
function chooseForTrials(examples: readonly JudgedExample[]): JudgedExample[] {
  const singles = examples.filter((item) => !hasSeveralObjectives(item) && isReal(item));
  return [
    ...examples.filter((item) => hasSeveralObjectives(item) && item.techniqueSet === "all"),
    ...groupBy(singles, (item) => `${item.instance.family} ${settingKey(item)}`).flatMap((family) =>
      family
        .toSorted((a, b) => (a.instance.fingerprint < b.instance.fingerprint ? -1 : 1))
        .slice(0, MOST_RACED_PER_FAMILY),
    ),
  ];
}

function isRacedOnStandIn(item: JudgedExample): boolean {
  return !hasSeveralObjectives(item) && item.techniqueSet === "all";
}

async function raceOnProblem(item: JudgedExample, race: Race, spread: number): Promise<void> {
  const table = await race(item, { firstRun: FIRST_TRIAL_RUN, work: DEFAULT_TRIAL_WORK, spread });
  const order = table && finalOrder(table, spread);
  item.choices.trials = order?.[0].technique ?? item.choices.forest;
  if (order) item.signals = { ...item.signals, trials: trialSignals(order, spread) };
}

async function raceOnStandIn(item: JudgedExample, race: Race, spread: number): Promise<void> {
  const { instance, optimizer, effort, ending, surveys } = item;
  const { features } = surveys[ending];
  const standInOf = cappedSurveyTasks({ ...instance, optimizer }, effort)[ending];
  // Each survey's stand-in is another problem, so its runs have numbers of their own.
  const firstRun = FIRST_TRIAL_RUN * (SURVEY_SIZES.length * standInOf.version + SURVEY_SIZES.indexOf(ending));
  const course = { standInOf, firstRun, work: STAND_IN_WORK, spread };
  const table = fitsWell(features) ? await race(item, course) : undefined;
  const order = table && standInOrder(table);
  item.choices["stand-in"] = order?.[0].technique ?? item.choices.forest;
  if (order) item.signals = { ...item.signals, "stand-in": standInSignals({ order, spread }, features) };
}

/** A race gives nothing where too few runs fit. */
function racerFor(
  { record, definition }: Instance,
  findings: Findings,
  { store, executor }: TrialOptions,
): Race {
  const known = new Map(findings.runs.filter(isCurrentSeries).map((run) => [keyOf(run), run]));
  return async ({ optimizer, effort, ranking }, { standInOf, firstRun, work, spread }) => {
    const subject = { fingerprint: record.fingerprint, definition, standInOf };
    const budget = budgetForEffort(optimizer, record.variables, effort);
    const entrants = entrantsFor(ranking, problemOf(subject), { optimizer, budget });
    const allowance = new Allowance(Infinity, work);
    if (!canRace(entrants, allowance)) return undefined;

    const fresh: RunRecord[] = [];
    const racing = race(entrants, allowance, spread);
    let step = racing.next();
    while (!step.done) {
      const wanted = step.value.map(({ technique, number }) => ({
        ...currentSeries(optimizer, technique, budget),
        number: firstRun + number,
      }));
      const runs = wanted.filter((run) => !known.has(keyOf(run)));
      if (runs.length > 0) fresh.push(...(await executor.perform({ ...subject, surveys: [], runs })).runs);
      for (const run of fresh) known.set(keyOf(run), run);
      step = racing.next(wanted.map((run) => (known.get(keyOf(run)) as RunRecord).best));
    }
    if (fresh.length > 0 && !hasSeveralObjectives(record))
      await store.saveFindings(await store.saveInstance(record), { surveys: [], runs: fresh });
    return step.value;
  };
}

function keyOf({ optimizer, technique, budget, number }: RunKey): string {
  return `${optimizer} ${technique} ${budget} ${number}`;
}
