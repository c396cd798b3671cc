import { createFrontSorter } from "../../numeric/pareto-fronts.js";
import type { Technique } from "./technique.js";

export const biObjective: Technique<"BO"> = {
  id: "BO",
  version: 1,
  complexity: 3,
  name: "Bi-objective",
  description:
    "Treats the violation as a second objective, and compares solutions by their non-dominated rank.",
  ranksWholePopulation: true,
  overhead: () => 130,
  start({ capacity }) {
    const assignFronts = createFrontSorter(2 * capacity);
    return {
      rank({ objective, violation, count }, { major, minor }) {
        assignFronts(objective, violation, count, major);
        minor.fill(0);
        return "pooled";
      },
    };
  },
};
