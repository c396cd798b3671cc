import type { Model } from "../src/advice/model.js";
import { PAPER_EFFORT } from "../src/search/optimizers/effort.js";
import { InputError } from "../src/text/input-error.js";
import { countOf } from "../src/text/wording.js";
import { followActiveModel } from "../src/runtime/models.js";
import type { InstanceRecord } from "../src/store/measurements.js";
import { packModel } from "../src/store/model-packing.js";
import { fillFromShipped, writeShippedResults } from "../src/store/shipped.js";
import type { Store } from "../src/store/store.js";
import { runCampaign } from "./campaign/campaign.js";
import { chooseOptimizers, chooseTechniques } from "./campaign/contenders.js";
import { type Executor, threadExecutor } from "./campaign/executor.js";
import { buildExamples, type Example } from "./fitting/examples.js";
import { readMeasurements } from "./fitting/dataset.js";
import { fitModel } from "./fitting/fit-model.js";
import { judgeChallenger } from "./fitting/promotion.js";
import { type Selection, selectInstances } from "./select-instances.js";

export interface TrainOptions extends Selection {
  /** Ids, `paper` or `all`. */
  optimizers?: string[];
  /** Ids, `paper` or `all`. */
  techniques?: string[];
  runs?: number;
  /** Efforts: evaluations per variable for DE. */
  budget?: number[];
  workers: number;
  /** A Redis URL, to hand the work to `feasibly worker` processes. */
  queue?: string;
  /** A small trial of the whole pipeline, whose model is stored but not activated. */
  quick?: boolean;
  /** Leaves out the shipped results, and fits only what was selected. */
  fresh?: boolean;
  /** False to stop once the runs are stored. */
  fit?: boolean;
  force?: boolean;
  /** Writes the model and its measurements into the package. */
  ship?: boolean;
}

export interface TrainReporter {
  say(line: string): void;
  progress(done: number, total: number): void;
}

const EFFORTS = [200, 2000, PAPER_EFFORT];
const FULL = { runs: 10, budget: EFFORTS, optimizers: ["all"], techniques: ["all"] };
const QUICK = { runs: 3, budget: [200, 2000], limit: 30, optimizers: ["paper"], techniques: ["paper"] };

type Settled = TrainOptions & typeof FULL;

/** Measures what the database lacks, fits a model, stores it, and activates it if it is no worse. */
export async function train(store: Store, given: TrainOptions, reporter: TrainReporter): Promise<void> {
  const options = { ...(given.quick ? QUICK : FULL), ...given };
  if (options.fit === false && (options.ship || options.force))
    throw new InputError("--no-fit makes no model, so it cannot go with --ship or --force");
  const selected = await measure(store, options, reporter);
  if (options.fit !== false) await fitAndStore(store, selected, options, reporter);
}

/** Returns the instances that were selected. */
async function measure(
  store: Store,
  options: Settled,
  { say, progress }: TrainReporter,
): Promise<InstanceRecord[]> {
  const { runs, budget } = options;
  const [optimizers, techniques] = [
    chooseOptimizers(options.optimizers),
    chooseTechniques(options.techniques),
  ];
  const instances = selectInstances(options, say);
  if (!options.fresh) await fillFromShipped(store);

  say(
    `Measuring ${countOf(instances.length, "instance")}, ${countOf(runs, "run")} of ${countOf(techniques.length, "technique")} at ${budget.join(", ")} evaluations per variable.`,
  );
  const executor = await startExecutor(options, say);
  const spent = await runCampaign(instances, {
    runs,
    efforts: budget,
    optimizers,
    techniques,
    store: store.measurements,
    executor,
    onProgress: progress,
  }).finally(() => executor.close());
  say(spent === 0 ? "Every run was stored already." : `Spent ${spent.toLocaleString("en")} evaluations.`);
  return instances.map(({ record }) => record);
}

async function fitAndStore(
  store: Store,
  selected: readonly InstanceRecord[],
  options: Settled,
  { say }: TrainReporter,
): Promise<void> {
  const { budget, workers, quick, fresh } = options;
  const active =
    fresh && !(await store.models.activeId()) ? undefined : await followActiveModel(store.models)();
  const isStandalone = quick || fresh || !active;
  const records = isStandalone
    ? selected
    : withInstancesOf(active, selected, await store.measurements.listInstances());
  if (records.length === 0)
    throw new InputError("there is nothing to train on; choose --suites or --problems");
  const efforts = [...new Set(isStandalone ? budget : [...EFFORTS, ...budget])].sort((a, b) => a - b);
  const measurements = await readMeasurements(
    store.measurements,
    records.toSorted((a, b) => (a.name < b.name ? -1 : 1)),
  );

  say(`Fitting to ${countOf(measurements.length, "instance")}.`);
  const model = await fitModel(measurements, efforts, workers);
  for (const line of headline(model)) say(line);
  const content = packModel(model);
  await store.models.save(model.id, content);
  if (options.ship) writeShippedResults(content, measurements);

  const { activates, reason } = decideActivation(
    model,
    active,
    buildExamples(measurements, efforts),
    options,
  );
  if (activates) await store.models.activate(model.id);
  say(`Model ${model.id} is ${activates ? "active" : "stored but not active"}: ${reason}.`);
  if (!activates) say(`To use it anyway: feasibly models --activate ${model.id}`);
}

async function startExecutor({ queue, workers }: TrainOptions, say: TrainReporter["say"]): Promise<Executor> {
  if (queue === undefined) return threadExecutor(workers);
  const executor = await (await import("./campaign/queue.js")).queueExecutor(queue);
  say("Handing the work to the queue; it waits until a `feasibly worker` takes it.");
  return executor;
}

/** Retraining adds to what the active model learnt from, even where those problems' files are not at hand. */
function withInstancesOf(
  model: Model,
  selected: readonly InstanceRecord[],
  stored: readonly InstanceRecord[],
): InstanceRecord[] {
  const replaced = new Set(selected.flatMap(({ name, fingerprint }) => [name, fingerprint]));
  const kept = new Set(
    model.instances
      .filter(({ id, fingerprint }) => !replaced.has(id) && !replaced.has(fingerprint))
      .map(({ fingerprint }) => fingerprint),
  );
  return [...selected, ...stored.filter(({ fingerprint }) => kept.has(fingerprint))];
}

function headline({ evaluation }: Model): string[] {
  const groups = evaluation?.groups.filter(({ group }) => group === evaluation.groups[0].group) ?? [];
  return groups.map(({ group, effort, bestConstant, selectors }) => {
    const regret = (name: string): string | undefined =>
      selectors.find(({ selector }) => selector === name)?.regret.value?.toFixed(3);
    return `Held-out regret on ${group} at ${effort}: ${regret("forest")}, against ${regret(`always ${bestConstant}`)} for always ${bestConstant}.`;
  });
}

function decideActivation(
  model: Model,
  active: Model | undefined,
  examples: Example[],
  { force, quick }: TrainOptions,
): { activates: boolean; reason: string } {
  if (force) return { activates: true, reason: "--force was given" };
  if (quick) return { activates: false, reason: "a quick training is only a trial" };
  if (!active) return { activates: true, reason: "it is the first" };
  if (active.id === model.id) return { activates: true, reason: "it is the same as before" };
  return judgeChallenger(model, active, examples);
}
