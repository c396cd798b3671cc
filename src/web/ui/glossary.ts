import type { Schemas } from "../../contract/types.js";

/** Those that most people run come first. */
export const OPTIMIZER_NAMES: Record<Schemas["OptimizerId"], string> = {
  "scipy-de": "SciPy-style differential evolution without polish",
  "pymoo-ga": "pymoo's genetic algorithm",
  nsga2: "NSGA-II",
  de: "plain differential evolution",
  "cma-es": "CMA-ES",
  lshade: "L-SHADE",
  ga: "a genetic algorithm on bits or orders",
};

/** What most libraries do unless they are told otherwise. */
export const USUAL_TECHNIQUE = "FR";

export const HYPERVOLUME_MEANING =
  "A run's hypervolume measures how good and how wide its front is, as a share of that of all runs' fronts together.";

export const SCORE_MEANING =
  "A technique's score, from 0 to 1, is how often its runs beat those of the other techniques, a tie counting half.";
