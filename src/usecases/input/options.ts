import type { AdviceOptions } from "../../contract/types.js";
import { defaultOptimizer, OPTIMIZERS, type OptimizerId } from "../../search/optimizers/index.js";
import type { Variable } from "../../problem/problem.js";

const DEFAULT_SEED = 1;

export function resolveRunOptions(
  options: AdviceOptions,
  variables: readonly Variable[],
): { optimizer: OptimizerId; budget: number; seed: number } {
  const optimizer = options.optimizer ?? defaultOptimizer(variables);
  const budget = options.budget ?? OPTIMIZERS[optimizer].paperBudget(variables.length);
  return { optimizer, budget, seed: options.seed ?? DEFAULT_SEED };
}
