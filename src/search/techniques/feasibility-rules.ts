import type { Generation, Selection, SortKeys, Technique } from "./technique.js";

/** Deb (2000). */
export const feasibilityRules: Technique<"FR"> = {
  id: "FR",
  version: 1,
  complexity: 0,
  name: "Feasibility rules",
  description:
    "Prefers feasible solutions; compares two feasible ones by objective and two infeasible ones by violation.",
  start: () => ({ rank: (generation, keys) => rankFeasibleFirst(generation, generation.violation, keys) }),
};

/** `violation` is the generation's own, or another measure that is 0 for the same solutions. */
export function rankFeasibleFirst(
  { objective, count }: Generation,
  violation: Float64Array,
  { major, minor }: SortKeys,
): Selection {
  for (let index = 0; index < count; index++) {
    major[index] = violation[index];
    minor[index] = violation[index] === 0 ? objective[index] : 0;
  }
  return "pairwise";
}
