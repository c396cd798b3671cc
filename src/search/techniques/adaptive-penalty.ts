import { quantile } from "../../numeric/statistics.js";
import { rankFeasibleFirst } from "./feasibility-rules.js";
import { createNormalizer } from "./normalized-violation.js";
import type { Technique } from "./technique.js";

/**
 * Over a whole budget of children, the weight can grow or shrink by e to this power. That is 26 orders of magnitude,
 * so a poor first weight is soon mended, while one generation of a hundred changes it by less than a factor of two.
 */
const ADAPTATION = 60;
/** A penalty hovers on both sides of a constraint, so the last tenth puts feasibility first, to end inside. */
const PENALIZED_SHARE_OF_BUDGET = 0.9;

/** A penalty weight steered by the best member's feasibility, after Hadj-Alouane and Bean (1997). */
export const adaptivePenalty: Technique<"AP"> = {
  id: "AP",
  version: 1,
  complexity: 4,
  name: "Adaptive penalty",
  description:
    "Adds a penalty for broken constraints to the objective, measuring each against its own typical size. The penalty grows while the best solution breaks a constraint, and shrinks while it meets them all.",
  readsBodies: true,
  start(run) {
    const { ranker } = run;
    const normalize = createNormalizer(run);
    let weights: number[] | undefined;
    return {
      rank(generation, keys) {
        const { objectives, parents, count, progress } = generation;
        const violation = normalize(generation);
        if (progress >= PENALIZED_SHARE_OF_BUDGET)
          return rankFeasibleFirst(ranker, generation, violation, keys);
        weights ??= objectives.map((objective) => firstWeight(objective, violation, parents));
        weights.forEach((weight, at) =>
          penalize(objectives[at], weight, violation, count, ranker.adjusted[at]),
        );
        const selection = ranker.byAdjusted(generation, keys);
        const exponent = (ADAPTATION * (count - parents)) / run.budget.total;
        const factor = Math.exp(ranker.leadsInfeasibly(generation, keys) ? exponent : -exponent);
        weights = weights.map((weight) => withinDoubles(weight * factor));
        return selection;
      },
    };
  },
};

function penalize(
  objective: Float64Array,
  weight: number,
  violation: Float64Array,
  count: number,
  adjusted: Float64Array,
): void {
  for (let index = 0; index < count; index++) {
    const penalized = objective[index] + weight * violation[index];
    adjusted[index] = violation[index] === Infinity ? Infinity : Math.min(Number.MAX_VALUE, penalized);
  }
}

/** The objective's interquartile range over the violation's upper quartile, each counting as 1 if it is 0. */
function firstWeight(objective: Float64Array, violation: Float64Array, parents: number): number {
  const defined = (values: Float64Array): Float64Array => values.subarray(0, parents).filter(Number.isFinite);
  const spread = quantile(defined(objective), 0.75) - quantile(defined(objective), 0.25);
  return withinDoubles((spread || 1) / (quantile(defined(violation), 0.75) || 1));
}

/** A weight of 0 or Infinity could never recover. */
function withinDoubles(weight: number): number {
  return Math.min(1e300, Math.max(1e-300, weight));
}
