import { hasSeveralObjectives } from "../../src/advice/model.js";
import { Allowance, DEFAULT_TRIAL_WORK } from "../../src/advice/trials/allowance.js";
import { entrantsFor } from "../../src/advice/trials/entrants.js";
import { canRace, race } from "../../src/advice/trials/race.js";
import { finalOrder, trialSignals } from "../../src/advice/trials/standings.js";
import type { ProblemShape } from "../../src/problem/problem.js";
import { budgetForEffort } from "../../src/search/optimizers/effort.js";
import type { MeasurementStore } from "../../src/store/measurements.js";
import {
  currentSeries,
  FIRST_TRIAL_RUN,
  isCurrentSeries,
  type RunKey,
  type RunRecord,
} from "../../src/store/run-record.js";
import { spreadOf } from "../../src/store/scale-survey.js";
import { forEachConcurrently } from "../../src/usecases/concurrently.js";
import { buildProblem, type Instance } from "../benchmarks/instance.js";
import type { JudgedExample } from "../fitting/evaluation.js";
import { isReal } from "../fitting/examples.js";
import type { Executor } from "./executor.js";

export interface TrialOptions {
  store: MeasurementStore;
  executor: Executor;
  onProgress?: (done: number, total: number) => void;
}

type Perform = (runs: RunKey[]) => Promise<RunRecord[]>;

/** Races with several objectives are dear, so they are only among the techniques that a request gets by default. */
function isRaced(item: JudgedExample): boolean {
  return hasSeveralObjectives(item) ? item.techniqueSet === "all" : isReal(item);
}

/**
 * Races the techniques on each typical problem whose file is at hand, as a request would, from the prediction made
 * without its family. Notes the choice in the example. Trial runs are never scored. They are stored like any others,
 * except with several objectives, where a race needs their whole fronts.
 */
export async function raceOnTypicalProblems(
  judged: readonly JudgedExample[],
  instances: readonly Instance[],
  options: TrialOptions,
): Promise<void> {
  const work = instances
    .map((instance) => ({
      instance,
      examples: judged.filter(
        (item) => isRaced(item) && item.instance.fingerprint === instance.record.fingerprint,
      ),
    }))
    .filter(({ examples }) => examples.length > 0);
  const total = work.reduce((sum, { examples }) => sum + examples.length, 0);
  let done = 0;
  options.onProgress?.(done, total);

  await forEachConcurrently(work, options.executor.capacity, async ({ instance, examples }) => {
    const findings = await options.store.readFindings(instance.record.fingerprint);
    const known = new Map(findings.runs.filter(isCurrentSeries).map((run) => [keyOf(run), run]));
    const instanceId = await options.store.saveInstance(instance.record);
    const shape = buildProblem(instance.definition);
    for (const example of examples) {
      const fresh: RunRecord[] = [];
      await raceOn(example, shape, spreadOf(findings), async (wanted) => {
        const runs = wanted.filter((run) => !known.has(keyOf(run)));
        const unit = {
          fingerprint: instance.record.fingerprint,
          definition: instance.definition,
          surveys: [],
          runs,
        };
        for (const run of runs.length > 0 ? (await options.executor.perform(unit)).runs : []) {
          known.set(keyOf(run), run);
          if (!hasSeveralObjectives(example)) fresh.push(run);
        }
        return wanted.map((run) => known.get(keyOf(run)) as RunRecord);
      });
      if (fresh.length > 0) await options.store.saveFindings(instanceId, { surveys: [], runs: fresh });
      options.onProgress?.(++done, total);
    }
  });
}

async function raceOn(
  example: JudgedExample,
  shape: ProblemShape,
  spread: number,
  perform: Perform,
): Promise<void> {
  const { optimizer, effort, ranking, choices } = example;
  const budget = budgetForEffort(optimizer, shape.variables.length, effort);
  const entrants = entrantsFor(ranking, shape, { optimizer, budget });
  const allowance = new Allowance(Infinity, DEFAULT_TRIAL_WORK);
  choices.trials = choices.forest;
  if (!canRace(entrants, allowance)) return;

  const racing = race(entrants, allowance, spread);
  let step = racing.next();
  while (!step.done) {
    const runs = step.value.map(({ technique, number }) => ({
      ...currentSeries(optimizer, technique, budget),
      number: FIRST_TRIAL_RUN + number,
    }));
    step = racing.next((await perform(runs)).map(({ best }) => best));
  }
  const order = finalOrder(step.value, spread);
  choices.trials = order[0].technique;
  example.raceSignals = trialSignals(order, spread);
}

function keyOf({ optimizer, technique, budget, number }: RunKey): string {
  return `${optimizer} ${technique} ${budget} ${number}`;
}
