import type { Technique } from "./technique.js";

export const weightedPenalty: Technique<"WP"> = {
  id: "WP",
  version: 1,
  complexity: 1,
  name: "Weighted penalty",
  description: "Compares solutions by half the objective plus half the violation, unscaled.",
  start: ({ ranker }) => ({
    rank(generation, keys) {
      const { objectives, violation, count } = generation;
      ranker.adjusted.forEach((adjusted, at) => {
        const objective = objectives[at];
        for (let index = 0; index < count; index++)
          adjusted[index] = 0.5 * objective[index] + 0.5 * violation[index];
      });
      return ranker.byAdjusted(generation, keys);
    },
  }),
};
