import type { Technique } from "./technique.js";

export const noConstraintHandling: Technique<"NCH"> = {
  id: "NCH",
  version: 1,
  complexity: 2,
  name: "No constraint handling",
  description: "Compares solutions by their objective alone.",
  start: ({ ranker }) => ({
    rank(generation, keys) {
      ranker.adjusted.forEach((adjusted, at) => adjusted.set(generation.objectives[at]));
      return ranker.byAdjusted(generation, keys);
    },
  }),
};
