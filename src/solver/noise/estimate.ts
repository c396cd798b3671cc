import { objectiveCount } from "../../problem/objectives.js";
import { constraintViolation } from "../../problem/violation.js";
import type { Evidence } from "./evidence.js";
import type { Tally } from "./repeats.js";

/** A mean must lie inside its bound by as much as this many standard errors would be if they were known: 97.7% sure. */
const SURE = 2;
/** The noise at earlier points counts for at most this many repeats, which steadies the errors of a few. */
const BORROWED = 4;

/** What is known of a point under noise. Objectives are minimised, and errors are standard errors. */
export interface Estimate {
  point: Float64Array;
  objectives: number[];
  objectiveErrors: number[];
  bodies: Float64Array;
  bodyErrors: Float64Array;
  /** Whether every constraint holds by a margin of two standard errors or more. */
  isFeasible: boolean;
  /** The number of evaluations of which these are the means. */
  repeats: number;
}

export function estimateOf({ shape, noise }: Evidence, { point, count, means, squares }: Tally): Estimate {
  const borrowed = Math.min(BORROWED, noise.freedom);
  const freedom = count - 1 + borrowed;
  const errors = squares.map((sum, at) =>
    Math.sqrt((sum + borrowed * noise.variances[at]) / freedom / count),
  );
  const objectives = objectiveCount(shape);
  const [bodies, bodyErrors] = [means.slice(objectives), errors.slice(objectives)];
  const isFeasible = shape.constraints.every((constraint, row) =>
    [-1, 1].every((side) => {
      const body = bodies[row] + side * errorsForMargin(freedom) * bodyErrors[row];
      return constraintViolation(body, constraint, shape.equalityTolerance) === 0;
    }),
  );
  return {
    point: point.slice(),
    objectives: [...means.subarray(0, objectives)],
    objectiveErrors: [...errors.subarray(0, objectives)],
    bodies,
    bodyErrors,
    isFeasible,
    repeats: count,
  };
}

/** Student's quantile, by Fisher's expansion in the degrees of freedom. */
export function errorsForMargin(freedom: number): number {
  const z = SURE;
  return z + (z ** 3 + z) / (4 * freedom) + (5 * z ** 5 + 16 * z ** 3 + 3 * z) / (96 * freedom ** 2);
}
