// Advice without a server, in the calling thread.
import { advise } from "../advice/advise.js";
import type { Profile } from "../advice/profile.js";
import type { Recommendation } from "../contract/types.js";
import type { ProblemLimits } from "../problem/limits.js";
import { loadLocalModel } from "./models.js";
import { requestLimits, readSettings } from "./settings.js";

/** The model is loaded first, so that a broken database is found before any evaluation is paid for. */
export async function recommendLocally(
  profileRequest: (limits: ProblemLimits) => Profile | Promise<Profile>,
): Promise<Recommendation> {
  const model = await loadLocalModel();
  return advise(await profileRequest(requestLimits(readSettings())), model);
}
