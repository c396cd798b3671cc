import type { Recipe } from "../../contract/types.js";
import { type OptimizerId, OPTIMIZERS } from "../../search/optimizers/index.js";
import type { Technique } from "../../search/techniques/technique.js";
import type { TechniqueText } from "./techniques.js";

/** The run that the user means to make. */
export interface PlannedRun {
  optimizer: OptimizerId;
  budget?: number;
  hasPermutation?: boolean;
}

export interface AdvisedRun extends PlannedRun {
  technique: Technique;
}

export interface Plan extends AdvisedRun {
  text: TechniqueText;
}

/** What one library adds to the parts that all programs share. */
export interface LibraryPart extends Pick<Recipe, "fidelity" | "note"> {
  imports: string[];
  /** Python that spends the budget through `evaluate`. */
  search: string[];
}

export function isDiscreteRun({ optimizer }: PlannedRun): boolean {
  return OPTIMIZERS[optimizer].genes === "exact";
}

export function startsFeasible(run: AdvisedRun): boolean {
  return isDiscreteRun(run) && run.technique.startsFeasible === true;
}

/** Whether parents and children compete all together, rather than each child with its own parent. */
export function poolsGenerations({ optimizer, technique }: AdvisedRun): boolean {
  return OPTIMIZERS[optimizer].selection === "pooled" || technique.ranksWholePopulation === true;
}
