import { selectKth } from "../../numeric/select-kth.js";
import type { Generation, Technique } from "./technique.js";

const REFERENCE_QUANTILE = 0.8;
const RELAXED_SHARE_OF_BUDGET = 0.8;
const DECAY_EXPONENT = 5;

export const epsilonFeasibilityRules: Technique<"eFR"> = {
  id: "eFR",
  name: "ε-feasibility rules",
  description: "Feasibility rules that tolerate a violation of up to ε, which shrinks to 0 during the run.",
  createRanker(capacity) {
    const scratch = new Float64Array(capacity);
    return (generation, { major, minor }) => {
      const { objective, violation, count } = generation;
      const epsilon = epsilonLevel(generation, scratch);
      for (let index = 0; index < count; index++) {
        major[index] = violation[index] <= epsilon ? 0 : violation[index];
        minor[index] = objective[index];
      }
    };
  },
};

function epsilonLevel({ violation, parents, progress }: Generation, scratch: Float64Array): number {
  if (progress >= RELAXED_SHARE_OF_BUDGET) return 0;
  for (let index = 0; index < parents; index++) scratch[index] = violation[index];
  const reference = selectKth(scratch, parents, Math.ceil(REFERENCE_QUANTILE * parents) - 1);
  // A finite ε keeps undefined points last even when the reference point is one of them.
  return Math.min(Number.MAX_VALUE, reference * (1 - progress / RELAXED_SHARE_OF_BUDGET) ** DECAY_EXPONENT);
}
