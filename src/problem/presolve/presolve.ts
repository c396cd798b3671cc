import type { Formulation } from "../formulation.js";
import { completeBounds, type InferredBound, isBounded } from "./bounds.js";
import { type Reduction, substituteObjectiveVariables } from "./objective-variable.js";
import { propagateBounds } from "./propagate.js";

export interface Presolved extends Reduction {
  original: Formulation;
  bounds: InferredBound[];
}

/** Makes a formulation fit to sample and search: every variable that is left has finite bounds. */
export function presolve(original: Formulation, defaultBounds?: readonly number[]): Presolved {
  const { formulation, restore, computed } = substituteObjectiveVariables(original);
  const implied = formulation.variables.every(isBounded) ? [] : propagateBounds(formulation);
  const { variables, bounds, warnings } = completeBounds(formulation.variables, implied, defaultBounds);
  return {
    original,
    formulation: { ...formulation, variables, warnings: [...formulation.warnings, ...warnings] },
    restore,
    computed,
    bounds,
  };
}
