import type { Generation, Selection, SortKeys } from "../techniques/technique.js";

/**
 * Orders solutions by their objectives, once a technique has said how the constraints count. It is what lets one
 * technique serve any number of objectives. Each way of ranking writes the keys, and says what selection they need.
 */
export interface Ranker {
  /** A column for each objective, into which a technique writes it with its penalty. Infinity marks an undefined point. */
  readonly adjusted: readonly Float64Array[];
  /** By `adjusted` alone. */
  byAdjusted(generation: Generation, keys: SortKeys): Selection;
  /** `keys.major` comes with each solution's tier, from 0. Lower tiers win, and within tier 0 the objectives decide. */
  withinTiers(generation: Generation, keys: SortKeys): Selection;
  /** By non-dominated fronts, with the violation as one more objective. */
  withViolation(generation: Generation, keys: SortKeys): Selection;
  /** Whether what ranks first under these keys is, for the most part, infeasible. */
  leadsInfeasibly(generation: Generation, keys: SortKeys): boolean;
}
