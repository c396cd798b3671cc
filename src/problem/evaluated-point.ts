import { objectiveCount, objectivesAt } from "./objectives.js";
import { createDetailedValues, type Problem } from "./problem.js";
import type { Quality } from "./quality.js";

/** A point with all its values. */
export interface EvaluatedPoint extends Quality {
  point: Float64Array;
  bodies: Float64Array;
  /** All of them, minimised, if there are several. */
  objectives?: number[];
}

export function isSamePoint(one: Float64Array, other: Float64Array): boolean {
  for (let at = 0; at < one.length; at++) if (one[at] !== other[at]) return false;
  return true;
}

export function evaluatePoint(problem: Problem, point: Float64Array): EvaluatedPoint {
  const values = createDetailedValues(1, problem.constraints.length, objectiveCount(problem));
  problem.evaluate(point, 1, values);
  return {
    point,
    objective: values.objective[0],
    violation: values.violation[0],
    bodies: values.bodies,
    ...(problem.objectives && { objectives: objectivesAt(values, 0) }),
  };
}
