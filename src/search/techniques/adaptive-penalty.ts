import { quantile } from "../../numeric/statistics.js";
import { rankFeasibleFirst } from "./feasibility-rules.js";
import { createNormalizer } from "./normalized-violation.js";
import type { Generation, Technique } from "./technique.js";

/** Over a whole budget of children, the weight can grow or shrink by e to this power. */
const ADAPTATION = 60;
const PENALIZED_SHARE_OF_BUDGET = 0.9;

/** A penalty weight steered by the best member's feasibility, after Hadj-Alouane and Bean (1997). */
export const adaptivePenalty: Technique<"AP"> = {
  id: "AP",
  version: 1,
  complexity: 4,
  name: "Adaptive penalty",
  description:
    "Adds the normalised violation to the objective, with a weight that rises while the best solution is infeasible and falls while it is feasible.",
  readsBodies: true,
  start(run) {
    const normalize = createNormalizer(run);
    let weight: number | undefined;
    return {
      rank(generation, keys) {
        const { objective, parents, count, progress } = generation;
        const violation = normalize(generation);
        if (progress >= PENALIZED_SHARE_OF_BUDGET) return rankFeasibleFirst(generation, violation, keys);
        weight ??= firstWeight(generation, violation);
        const { major, minor } = keys;
        let best = 0;
        for (let index = 0; index < count; index++) {
          const penalized = objective[index] + weight * violation[index];
          major[index] = violation[index] === Infinity ? Infinity : Math.min(Number.MAX_VALUE, penalized);
          minor[index] = 0;
          if (major[index] < major[best]) best = index;
        }
        const exponent = (ADAPTATION * (count - parents)) / run.budget.total;
        weight = withinDoubles(weight * Math.exp(violation[best] > 0 ? exponent : -exponent));
        return "pairwise";
      },
    };
  },
};

/** The objective's interquartile range over the violation's upper quartile, each counting as 1 if it is 0. */
function firstWeight({ objective, parents }: Generation, violation: Float64Array): number {
  const defined = (values: Float64Array): Float64Array => values.subarray(0, parents).filter(Number.isFinite);
  const spread = quantile(defined(objective), 0.75) - quantile(defined(objective), 0.25);
  return withinDoubles((spread || 1) / (quantile(defined(violation), 0.75) || 1));
}

/** A weight of 0 or Infinity could never recover. */
function withinDoubles(weight: number): number {
  return Math.min(1e300, Math.max(1e-300, weight));
}
