import type { Technique } from "./technique.js";

export const weightedPenalty: Technique<"WP"> = {
  id: "WP",
  version: 1,
  complexity: 1,
  name: "Weighted penalty",
  description: "Compares solutions by half the objective plus half the violation, unscaled.",
  start: () => ({
    rank({ objective, violation, count }, { major, minor }) {
      for (let index = 0; index < count; index++) {
        major[index] = 0.5 * objective[index] + 0.5 * violation[index];
        minor[index] = 0;
      }
      return "pairwise";
    },
  }),
};
