import { rankFeasibleFirst } from "./feasibility-rules.js";
import type { Technique } from "./technique.js";

/** With several objectives few members are ever feasible, so the rest of the run puts them first, to fill the front. */
const OPEN_SHARE_OF_BUDGET = 0.7;

export const biObjective: Technique<"BO"> = {
  id: "BO",
  version: 1,
  complexity: 3,
  name: "Bi-objective",
  description:
    "Treats the violation as one more objective, and compares solutions by their non-dominated rank.",
  ranksWholePopulation: true,
  overhead: () => 130,
  start: ({ ranker, shape }) => ({
    rank: (generation, keys) =>
      shape.objectives && generation.progress >= OPEN_SHARE_OF_BUDGET
        ? rankFeasibleFirst(ranker, generation, generation.violation, keys)
        : ranker.withViolation(generation, keys),
  }),
};
