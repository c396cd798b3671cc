import type { Schemas } from "../../contract/types.js";

export const OPTIMIZER_NAMES: Record<Schemas["OptimizerId"], string> = {
  de: "differential evolution",
  ga: "a genetic algorithm",
  "scipy-de": "SciPy's differential evolution",
  "pymoo-ga": "pymoo's genetic algorithm",
  lshade: "L-SHADE",
};

export const SCORE_MEANING =
  "A technique's score is how often its runs beat those of the other techniques, a tie counting half.";
