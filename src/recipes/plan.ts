import type { Recipe } from "../contract/types.js";
import { type OptimizerId, OPTIMIZERS } from "../search/optimizers/index.js";
import type { TechniqueId } from "../search/techniques/index.js";
import type { Technique } from "../search/techniques/technique.js";
import type { Statement } from "./statement.js";

/** The run that the user means to make. */
export interface PlannedRun {
  optimizer: OptimizerId;
  budget?: number;
  statement: Statement;
}

export interface Plan<Id extends OptimizerId = OptimizerId> extends PlannedRun {
  optimizer: Id;
  technique: Technique<TechniqueId>;
}

/** What one library adds to the parts that all programs share. */
export interface LibraryPart {
  note: string;
  imports: string[];
  /** Whether the technique comes from our Python package, and not from the library. */
  needsPackage: boolean;
  /** Lines that follow the constants. */
  setUp?: string[];
  /** Python that defines `search()`, which spends the budget and returns what `report` takes. */
  search: string[];
}

export interface Library<Offered extends OptimizerId = OptimizerId> {
  id: Recipe["library"];
  name: string;
  takesSeveralObjectives?: boolean;
  /** The optimiser itself, or the nearest that the library has. */
  nearest(optimizer: OptimizerId): Offered;
  write(plan: Plan<Offered>): LibraryPart;
}

/** No library has L-SHADE, and only cmaes our CMA-ES. Of the other optimisers, SciPy's is the one whose steps also follow the best members. */
export function nearestOffered(optimizer: OptimizerId): Exclude<OptimizerId, "lshade" | "nsga2" | "cma-es"> {
  if (optimizer === "nsga2") return "pymoo-ga";
  return optimizer === "lshade" || optimizer === "cma-es" ? "scipy-de" : optimizer;
}

export function isDiscreteRun({ optimizer }: PlannedRun): boolean {
  return OPTIMIZERS[optimizer].genes === "exact";
}

export function startsFeasible(plan: Plan): boolean {
  return isDiscreteRun(plan) && plan.technique.startsFeasible === true;
}

/** Whether parents and children compete all together, rather than each child with its own parent. */
export function poolsGenerations({ optimizer, technique }: Plan): boolean {
  return OPTIMIZERS[optimizer].selection === "pooled" || technique.ranksWholePopulation === true;
}
