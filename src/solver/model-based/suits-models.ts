import { hasPermutation } from "../../problem/permutation.js";
import type { ProblemShape } from "../../problem/problem.js";

/**
 * Evaluations for each variable and one, beyond which evolution and polish solve about as much, for far less work.
 * See the table in docs/results.md#few-evaluations.
 */
const MOST_EFFORT = 150;
/** Roughly the multiplications for all the choices of a run: some 2,000 points with 10 variables, or 450 with 100. */
const MOST_WORK = 2e10;
/** A choice takes about this much for its step, and this much for each product of three sizes in its models. */
const WORK = { step: 1e7, models: 30 };

/** Whether evaluations are so few that `solve` should use the model-based search. Its models know nothing of orders. */
export function suitsModels({ variables, constraints }: ProblemShape, budget: number): boolean {
  const size = variables.length;
  const work = WORK.step + WORK.models * size ** 2 * (size + constraints.length);
  return !hasPermutation(variables) && budget <= MOST_EFFORT * (size + 1) && budget * work <= MOST_WORK;
}
