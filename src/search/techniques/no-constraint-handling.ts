import type { Technique } from "./technique.js";

export const noConstraintHandling: Technique<"NCH"> = {
  id: "NCH",
  version: 1,
  complexity: 2,
  name: "No constraint handling",
  description: "Compares solutions by their objective alone.",
  start: () => ({
    rank({ objective, count }, { major, minor }) {
      for (let index = 0; index < count; index++) {
        major[index] = objective[index];
        minor[index] = 0;
      }
      return "pairwise";
    },
  }),
};
