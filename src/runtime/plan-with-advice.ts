import { advise } from "../advice/advise.js";
import type { Model } from "../advice/model.js";
import type { WorkerPool } from "./pool.js";
import type { Upload } from "../usecases/input/upload.js";
import type { ComparisonPlan } from "../usecases/compare/plan.js";

/** Records the advice before any run, so that the measurement can be held against it. */
export async function planWithAdvice(
  upload: Upload,
  pool: WorkerPool,
  model: Model,
  signal?: AbortSignal,
): Promise<{ plan: ComparisonPlan; requestJson: string }> {
  const { plan, profile, requestJson } = await pool.run("planComparison", upload, signal);
  const { technique, confidence, ranking } = advise(profile, model);
  return { plan: { ...plan, advice: { technique, confidence, ranking } }, requestJson };
}
