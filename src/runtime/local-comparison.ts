import type { ComparisonOutcome } from "../contract/types.js";
import { forEachConcurrently } from "./concurrently.js";
import { loadLocalModel } from "./models.js";
import { WorkerPool } from "./pool.js";
import { readSettings } from "./settings.js";
import type { Upload } from "../usecases/input/upload.js";
import { comparisonOutcome } from "../usecases/compare/outcome.js";
import { planWithAdvice } from "./plan-with-advice.js";
import { runSlots } from "../usecases/compare/plan.js";
import type { ComparisonRun } from "../usecases/compare/run.js";

export interface CompareControls {
  /** Threads to use; the result does not depend on it. */
  workers?: number;
  /** Told the share of runs that have finished. */
  onProgress?: (progress: number) => void;
  signal?: AbortSignal;
}

/** Runs every technique on a problem, on worker threads, and says how the advice fared. Stores nothing. */
export async function compareLocally(
  upload: Upload,
  { workers, onProgress, signal }: CompareControls = {},
): Promise<ComparisonOutcome> {
  const settings = readSettings();
  const threads = workers ?? settings.workers;
  const pool = new WorkerPool(settings, { threads, seconds: settings.comparisonRunSeconds });
  try {
    const { plan, requestJson } = await planWithAdvice(upload, pool, await loadLocalModel(), signal);
    const slots = runSlots(plan);
    const finished: ComparisonRun[] = [];
    await forEachConcurrently(slots, threads, async (slot) => {
      finished.push(await pool.run("performRun", { requestJson, slot }, signal));
      onProgress?.(finished.length / slots.length);
    });
    return comparisonOutcome(plan, "done", finished);
  } finally {
    await pool.close();
  }
}
