import type { Schemas } from "../../contract/types.js";
import { paperBudget } from "../../search/optimizers/effort.js";
import { defaultOptimizer, type OptimizerId, OPTIMIZERS } from "../../search/optimizers/index.js";
import type { ProblemShape } from "../../problem/problem.js";
import { InputError } from "../../text/input-error.js";

export const DEFAULT_SEED = 1;

export function resolveRunOptions(
  options: Schemas["RunOptions"],
  shape: ProblemShape,
): { optimizer: OptimizerId; budget: number; seed: number } {
  const optimizer = options.optimizer ?? defaultOptimizer(shape);
  requireSuitedOptimizer(optimizer, shape);
  const budget = options.budget ?? paperBudget(optimizer, shape.variables.length);
  return { optimizer, budget, seed: options.seed ?? DEFAULT_SEED };
}

export function requireSuitedOptimizer(
  optimizer: OptimizerId,
  { objectives }: Pick<ProblemShape, "objectives">,
): void {
  if (!objectives || OPTIMIZERS[optimizer].takesSeveralObjectives) return;
  throw new InputError(
    `${optimizer} takes one objective, but the problem has ${objectives.length}; use nsga2`,
    {
      field: "optimizer",
    },
  );
}
