import type { Model } from "../advice/model.js";
import type { RequestLimits } from "./limits.js";

/** What a use case works with, besides the request. */
export interface Context {
  limits: RequestLimits;
  model: Model;
}
