import type { Optimizer } from "./optimizer.js";
import { pymooGeneticAlgorithm } from "./pymoo-ga.js";

/** pymoo's `NSGA2` with its defaults (Deb et al. 2002). It breeds as pymoo's `GA` does, and the ranker does the rest. */
export const nsga2: Optimizer<"nsga2"> = {
  ...pymooGeneticAlgorithm,
  id: "nsga2",
  version: 1,
  name: "NSGA-II",
  description: `${pymooGeneticAlgorithm.description} Solutions rank by non-dominated front, and then by crowding distance.`,
  takesSeveralObjectives: true,
  // Beyond three objectives, sorting into fronts compares every pair.
  overhead: ({ variables, objectives = [] }) =>
    600 + 16 * variables.length + (objectives.length > 3 ? 1500 * objectives.length : 0),
};
