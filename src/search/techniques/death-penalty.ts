import type { Technique } from "./technique.js";

export const deathPenalty: Technique<"DP"> = {
  id: "DP",
  version: 1,
  complexity: 1,
  name: "Death penalty",
  description: "Compares solutions by their objective, and counts every infeasible one as equally bad.",
  startsFeasible: true,
  start: () => ({
    rank({ objective, violation, count }, { major, minor }) {
      for (let index = 0; index < count; index++) {
        const penalty = violation[index] === Infinity ? Infinity : Number.MAX_VALUE;
        major[index] = violation[index] === 0 ? objective[index] : penalty;
        minor[index] = 0;
      }
      return "pairwise";
    },
  }),
};
