import type { ComparisonOutcome } from "../contract/types.js";
import type { CompareControls } from "../usecases/compare/controls.js";
import { compare } from "../usecases/compare/compare.js";
import { requireLanes } from "../usecases/concurrently.js";
import type { Upload } from "../usecases/input/upload.js";
import { shareLocalModel } from "./models.js";
import { WorkerPool } from "./pool.js";
import { readSettings } from "./settings.js";

/** Compares techniques on formulas, on worker threads. Stores nothing. */
export async function compareLocally(
  upload: Upload,
  { workers, onProgress, signal }: CompareControls = {},
): Promise<ComparisonOutcome> {
  const settings = readSettings();
  const threads = workers ?? settings.workers;
  requireLanes(threads, "workers");
  const pool = new WorkerPool(settings, { threads, seconds: settings.comparisonRunSeconds });
  try {
    const { plan, requestJson } = await pool.run(
      "planComparison",
      { upload, model: await shareLocalModel() },
      signal,
    );
    return await compare(plan, {
      lanes: threads,
      onProgress,
      perform: (order) => pool.run("performRun", { requestJson, order }, signal),
    });
  } finally {
    await pool.close();
  }
}
