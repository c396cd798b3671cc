// Advice without a server, in the calling thread.
import { advise } from "../advice/advise.js";
import type { Examination } from "../advice/examination.js";
import type { Recommendation } from "../contract/types.js";
import type { ProblemLimits } from "../problem/limits.js";
import { loadLocalModel } from "./models.js";
import { problemLimits, readSettings } from "./settings.js";

/** The model is loaded first, so that a broken database is found before any evaluation is paid for. */
export async function recommendLocally(
  examine: (limits: ProblemLimits) => Examination | Promise<Examination>,
): Promise<Recommendation> {
  const model = await loadLocalModel();
  return advise(await examine(problemLimits(readSettings())), model);
}
