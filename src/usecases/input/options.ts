import type { AdviceOptions } from "../../contract/types.js";
import { paperBudget } from "../../search/optimizers/effort.js";
import { defaultOptimizer, type OptimizerId } from "../../search/optimizers/index.js";
import type { Variable } from "../../problem/problem.js";

export const DEFAULT_SEED = 1;

export function resolveRunOptions(
  options: AdviceOptions,
  variables: readonly Variable[],
): { optimizer: OptimizerId; budget: number; seed: number } {
  const optimizer = options.optimizer ?? defaultOptimizer(variables);
  const budget = options.budget ?? paperBudget(optimizer, variables.length);
  return { optimizer, budget, seed: options.seed ?? DEFAULT_SEED };
}
