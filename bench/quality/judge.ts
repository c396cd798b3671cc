import { createValues, orientObjective, type Problem } from "../../src/problem/problem.js";
import type { Quality } from "../../src/problem/quality.js";
import type { Model } from "./models.js";

const SOLVED_WITHIN = 1e-3;

/** A point's quality by our own evaluator. One that is out of bounds, or not whole where it must be, is undefined. */
export function qualityOf(problem: Problem, point: ArrayLike<number>): Quality {
  const isInSpace = problem.variables.every(
    ({ type, lower, upper }, at) =>
      point[at] >= lower && point[at] <= upper && (type === "real" || Number.isInteger(point[at])),
  );
  if (!isInSpace) return { objective: Infinity, violation: Infinity };
  const values = createValues(1);
  problem.evaluate(Float64Array.from(point), 1, values);
  return { objective: values.objective[0], violation: values.violation[0] };
}

export function isSolved({ problem, bestKnown }: Model, { objective, violation }: Quality): boolean {
  const gap = objective - orientObjective(problem, bestKnown);
  return violation === 0 && gap <= SOLVED_WITHIN * Math.max(1, Math.abs(bestKnown));
}
