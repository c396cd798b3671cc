import type { AlgebraicModel } from "../algebraic-model.js";
import { completeBounds, type InferredBound, isBounded } from "./bounds.js";
import { type Reduction, substituteObjectiveVariables } from "./objective-variable.js";
import { propagateBounds } from "./propagate.js";

export interface PreparedModel extends Reduction {
  original: AlgebraicModel;
  bounds: InferredBound[];
}

/** Makes a model fit to sample and search: every variable that is left has finite bounds. */
export function prepareModel(original: AlgebraicModel, defaultBounds?: readonly number[]): PreparedModel {
  const { model, restore } = substituteObjectiveVariables(original);
  const implied = model.variables.every(isBounded) ? [] : propagateBounds(model);
  const { variables, bounds, warnings } = completeBounds(model.variables, implied, defaultBounds);
  return {
    original,
    model: { ...model, variables, warnings: [...model.warnings, ...warnings] },
    restore,
    bounds,
  };
}
