import { hasSeveralObjectives, type Model } from "../src/advice/model.js";
import { followActiveModel } from "../src/runtime/models.js";
import type { InstanceRecord, Measurement } from "../src/store/measurements.js";
import { packModel } from "../src/store/model-packing.js";
import { fillFromShipped, writeShippedResults } from "../src/store/shipped.js";
import type { Store } from "../src/store/store.js";
import { InputError } from "../src/text/input-error.js";
import { countOf, joinWords } from "../src/text/wording.js";
import type { Instance } from "./benchmarks/instance.js";
import { runCampaign } from "./campaign/campaign.js";
import { chooseOptimizers, chooseTechniques } from "./campaign/contenders.js";
import { type Executor, threadExecutor } from "./campaign/executor.js";
import { raceTechniques } from "./campaign/trials.js";
import { assembleModel } from "./fitting/assemble-model.js";
import { readMeasurements } from "./fitting/dataset.js";
import { buildExamples, type Example, withoutThinSettings } from "./fitting/examples.js";
import { fitVariants } from "./fitting/fit-variants.js";
import { judgeChallenger } from "./fitting/promotion.js";
import { suspectTwins } from "./fitting/twins.js";
import { headline } from "./headline.js";
import { type SettledOptions, settleOptions, type TrainOptions, type TrainReporter } from "./options.js";
import { selectInstances } from "./select-instances.js";

interface Training extends TrainReporter {
  store: Store;
  executor: Executor;
  options: SettledOptions;
  instances: Instance[];
}

/** Measures what the database lacks, fits a model, stores it, and activates it if it is no worse. */
export async function train(store: Store, given: TrainOptions, reporter: TrainReporter): Promise<void> {
  const options = settleOptions(given);
  const contenders = {
    optimizers: chooseOptimizers(options.optimizers),
    techniques: chooseTechniques(options.techniques),
  };
  const instances = selectInstances(options, reporter.say);
  if (!options.fresh) await fillFromShipped(store);

  const { runs, budget: efforts } = options;
  reporter.say(
    `Measuring ${countOf(instances.length, "instance")}, ${countOf(runs, "run")} of ${countOf(contenders.techniques.length, "technique")} at ${efforts.join(", ")} evaluations per variable.`,
  );
  const executor = await startExecutor(options, reporter.say);
  try {
    const campaign = {
      ...contenders,
      runs,
      efforts,
      store: store.measurements,
      executor,
      onProgress: reporter.stage("Runs"),
    };
    const spent = await runCampaign(instances, campaign);
    reporter.say(
      spent === 0 ? "Every run was stored already." : `Spent ${spent.toLocaleString("en")} evaluations.`,
    );
    if (options.fit !== false) await fitAndStore({ ...reporter, store, executor, options, instances });
  } finally {
    await executor.close();
  }
}

async function fitAndStore(training: Training): Promise<void> {
  const { store, executor, options, instances, say, stage } = training;
  const active =
    options.fresh && !(await store.models.activeId()) ? undefined : await followActiveModel(store.models)();
  const extended = options.quick || options.fresh ? undefined : active;
  const measurements = await gatherMeasurements(training, extended);
  // What was learnt for one objective stays as it is if every selected problem has several, and the other way round.
  const kinds = new Set(instances.map(({ record }) => hasSeveralObjectives(record)));
  const refitted = measurements.filter(
    ({ instance }) => kinds.size === 0 || kinds.has(hasSeveralObjectives(instance)),
  );
  for (const [first, second] of suspectTwins(refitted))
    say(
      `Warning: ${first.name} and ${second.name} may be the same problem. If so, give the families ${first.family} and ${second.family} one name.`,
    );

  say(`Fitting to ${countOf(refitted.length, "instance")}.`);
  const efforts = [...new Set([...(extended?.efforts ?? []), ...options.budget])].sort((a, b) => a - b);
  const examples = withoutThinSettings(buildExamples(refitted, efforts));
  const used = new Set(examples.map(({ instance }) => instance));
  const unused = refitted.filter(({ instance }) => !used.has(instance)).map(({ instance }) => instance.name);
  if (unused.length > 0)
    say(
      `Warning: the fit goes without ${joinWords(unused, 5)}, for want of current runs or surveys. To measure them, name their folder with --problems.`,
    );
  if (examples.length === 0)
    throw new InputError(
      "no instance has runs of all the paper's six techniques, or of two others; widen --techniques",
    );
  const fitted = await fitVariants(examples, options.workers, stage("Fitting"));
  if (options.trials !== false)
    await raceTechniques(fitted.judged, instances, {
      store: store.measurements,
      executor,
      onProgress: stage("Trials"),
    });
  const model = assembleModel(measurements, examples, fitted, extended);
  for (const line of headline(model)) say(line);

  const content = packModel(model);
  await store.models.save(model.id, content);
  const { activates, reason } = decideActivation(model, active, examples, options);
  if (activates) await store.models.activate(model.id);
  say(`Model ${model.id} is ${activates ? "active" : "stored but not active"}: ${reason}.`);
  if (!activates) say(`To use it anyway: feasibly models --activate ${model.id}`);
  if (options.ship && activates) writeShippedResults(content, measurements);
  if (options.ship)
    say(
      activates
        ? "It is now the shipped model."
        : "It was not shipped; --force activates and ships it regardless.",
    );
}

/** Retraining adds to what the `extended` model learnt from, even where those problems' files are not at hand. */
async function gatherMeasurements(
  { store, instances }: Training,
  extended: Model | undefined,
): Promise<Measurement[]> {
  const selected = instances.map(({ record }) => record);
  const replaced = new Set(selected.flatMap(({ name, fingerprint }) => [name, fingerprint]));
  const kept = new Set(
    extended?.instances
      .filter(({ id, fingerprint }) => !replaced.has(id) && !replaced.has(fingerprint))
      .map(({ fingerprint }) => fingerprint),
  );
  const records: InstanceRecord[] = [
    ...selected,
    ...(await store.measurements.listInstances()).filter(({ fingerprint }) => kept.has(fingerprint)),
  ];
  if (records.length === 0)
    throw new InputError("there is nothing to train on; choose --suites or --problems");
  return readMeasurements(
    store.measurements,
    records.toSorted((a, b) => (a.name < b.name ? -1 : 1)),
  );
}

async function startExecutor({ queue, workers }: TrainOptions, say: TrainReporter["say"]): Promise<Executor> {
  if (queue === undefined) return threadExecutor(workers);
  const executor = await (await import("./campaign/queue.js")).queueExecutor(queue, say);
  say("Handing the work to the queue; it waits until a `feasibly worker` takes it.");
  return executor;
}

function decideActivation(
  model: Model,
  active: Model | undefined,
  examples: Example[],
  { force, quick }: TrainOptions,
): { activates: boolean; reason: string } {
  if (force) return { activates: true, reason: "--force was given" };
  if (quick) return { activates: false, reason: "a quick training only tests the pipeline" };
  if (!active) return { activates: true, reason: "it is the first" };
  if (active.id === model.id) return { activates: true, reason: "it is the same as before" };
  if (!active.variants.some(hasSeveralObjectives) && examples.every(hasSeveralObjectives))
    return { activates: true, reason: "it is the first to know several objectives" };
  return judgeChallenger(model, active, examples);
}
