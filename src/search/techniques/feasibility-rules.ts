import type { Ranker } from "../ranking/ranker.js";
import type { Generation, Selection, SortKeys, Technique } from "./technique.js";

/** Deb (2000). */
export const feasibilityRules: Technique<"FR"> = {
  id: "FR",
  version: 1,
  complexity: 0,
  name: "Feasibility rules",
  description:
    "Prefers feasible solutions; compares two feasible ones by objective and two infeasible ones by violation.",
  start: ({ ranker }) => ({
    rank: (generation, keys) => rankFeasibleFirst(ranker, generation, generation.violation, keys),
  }),
};

/** `violation` is the generation's own, or another measure that is 0 for the same solutions. */
export function rankFeasibleFirst(
  ranker: Ranker,
  generation: Generation,
  violation: Float64Array,
  keys: SortKeys,
): Selection {
  const { major, minor } = keys;
  major.set(violation);
  const selection = ranker.withinTiers(generation, keys);
  // Equally infeasible solutions tie, whatever their objectives.
  for (let index = 0, { count } = generation; index < count; index++)
    if (violation[index] !== 0) minor[index] = 0;
  return selection;
}
