import { hasSeveralObjectives } from "../../src/advice/model.js";
import { forEachConcurrently } from "../../src/usecases/concurrently.js";
import type { MeasurementStore } from "../../src/store/measurements.js";
import type { Instance } from "../benchmarks/instance.js";
import { optimizersFor } from "./contenders.js";
import type { Executor } from "./executor.js";
import { FRAME_SURVEY, hasFrameSurvey } from "./frames.js";
import { byUsefulness, type CampaignSettings, type PlannedUnit, planUnits, unitEvaluations } from "./plan.js";

export interface CampaignOptions extends CampaignSettings {
  store: MeasurementStore;
  executor: Executor;
  /** Both counts are evaluations, and leave out what was stored before. */
  onProgress?: (done: number, total: number) => void;
}

/** Measures what the store lacks, saving each unit as it ends. Returns the evaluations spent on runs. */
export async function runCampaign(instances: readonly Instance[], options: CampaignOptions): Promise<number> {
  const { store, executor, onProgress } = options;
  await measureFrames(instances, options);
  const pending: (PlannedUnit & { instanceId: number })[] = [];
  for (const instance of instances) {
    const instanceId = await store.saveInstance(instance.record);
    const stored = await store.readFindings(instance.record.fingerprint);
    for (const planned of planUnits(instance, stored, options)) pending.push({ instanceId, ...planned });
  }
  pending.sort(byUsefulness);
  const total = pending.reduce((sum, { unit }) => sum + unitEvaluations(unit), 0);
  let done = 0;
  onProgress?.(done, total);

  await forEachConcurrently(pending, executor.capacity, async ({ instanceId, unit }) => {
    await store.saveFindings(instanceId, await executor.perform(unit));
    done += unitEvaluations(unit);
    onProgress?.(done, total);
  });
  return total;
}

async function measureFrames(
  instances: readonly Instance[],
  { store, executor, optimizers }: CampaignOptions,
): Promise<void> {
  const framed = instances.filter(
    ({ record }) => hasSeveralObjectives(record) && optimizersFor(record, optimizers).length > 0,
  );
  await forEachConcurrently(framed, executor.capacity, async ({ record, definition }) => {
    const { fingerprint } = record;
    if (hasFrameSurvey(await store.readFindings(fingerprint))) return;
    const findings = await executor.perform({ fingerprint, definition, surveys: [FRAME_SURVEY], runs: [] });
    await store.saveFindings(await store.saveInstance(record), findings);
  });
}
