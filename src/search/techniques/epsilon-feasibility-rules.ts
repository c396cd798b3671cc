import { selectKth } from "../../numeric/select-kth.js";
import type { Ranker } from "../ranking/ranker.js";
import type { Generation, Selection, SortKeys, Technique } from "./technique.js";

/** These three are the paper's. */
const REFERENCE_QUANTILE = 0.8;
const RELAXED_SHARE_OF_BUDGET = 0.8;
const DECAY_EXPONENT = 5;

/** Takahama and Sakai's ε-constrained method, with the schedule of Malan and Moser (2019). */
export const epsilonFeasibilityRules: Technique<"eFR"> = {
  id: "eFR",
  version: 1,
  complexity: 3,
  name: "ε-feasibility rules",
  description: "Feasibility rules that tolerate a violation of up to ε, which shrinks to 0 during the run.",
  start: ({ ranker }) => ({
    rank: (generation, keys) => rankWithinEpsilon(ranker, generation, generation.violation, keys),
  }),
};

/** `violation` is the generation's own, or another measure that is 0 for the same solutions. */
export function rankWithinEpsilon(
  ranker: Ranker,
  generation: Generation,
  violation: Float64Array,
  keys: SortKeys,
): Selection {
  const { count } = generation;
  const { major } = keys;
  const epsilon = currentEpsilon(generation, violation, major);
  for (let index = 0; index < count; index++)
    major[index] = violation[index] <= epsilon ? 0 : violation[index];
  return ranker.withinTiers(generation, keys);
}

function currentEpsilon(
  { parents, progress }: Generation,
  violation: Float64Array,
  scratch: Float64Array,
): number {
  if (progress >= RELAXED_SHARE_OF_BUDGET) return 0;
  for (let index = 0; index < parents; index++) scratch[index] = violation[index];
  const reference = selectKth(scratch, parents, Math.ceil(REFERENCE_QUANTILE * parents) - 1);
  // A finite ε keeps undefined points last even when the reference point is one of them.
  return Math.min(Number.MAX_VALUE, reference * (1 - progress / RELAXED_SHARE_OF_BUDGET) ** DECAY_EXPONENT);
}
