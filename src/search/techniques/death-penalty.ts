import type { Technique } from "./technique.js";

export const deathPenalty: Technique<"DP"> = {
  id: "DP",
  version: 1,
  complexity: 1,
  name: "Death penalty",
  description: "Compares solutions by their objective, and counts every infeasible one as equally bad.",
  startsFeasible: true,
  start: ({ ranker }) => ({
    rank(generation, keys) {
      const { objectives, violation, count } = generation;
      ranker.adjusted.forEach((adjusted, at) => {
        const objective = objectives[at];
        for (let index = 0; index < count; index++) {
          const penalty = violation[index] === Infinity ? Infinity : Number.MAX_VALUE;
          adjusted[index] = violation[index] === 0 ? objective[index] : penalty;
        }
      });
      return ranker.byAdjusted(generation, keys);
    },
  }),
};
