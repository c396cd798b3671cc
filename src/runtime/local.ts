import type { Context } from "../usecases/context.js";
import { loadLocalModel } from "./models.js";
import { readSettings, requestLimits } from "./settings.js";

/** The limits and the model, for work in the calling thread and without a server. */
export async function localContext(): Promise<Context> {
  return { model: await loadLocalModel(), limits: requestLimits(readSettings()) };
}
