import { hasPermutation } from "../../problem/permutation.js";
import type { ProblemShape } from "../../problem/problem.js";

/** Whether `solve` should use the model-based search. */
export function suitsModels({ variables }: ProblemShape, budget: number): boolean {
  return (
    !hasPermutation(variables) &&
    variables.length <= 50 &&
    budget <= Math.min(1000, 150 * (variables.length + 1))
  );
}
