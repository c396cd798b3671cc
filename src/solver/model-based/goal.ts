import { objectiveCount } from "../../problem/objectives.js";
import { type Constraint, isEquality, type ProblemShape } from "../../problem/problem.js";
import type { Aim } from "../front/scalarised.js";
import type { Term } from "./program.js";

/** Steps aim this far into an equality's tolerance, which leaves the rest for the model's error. */
const USED_TOLERANCE = 0.5;

/** What a descent wants of each output: its weight in the objective, and its bounds. */
export type Goal = Wish[];

export interface Wish extends Pick<Term, "weight" | "lower" | "upper"> {
  /** By how much an equality may be missed. */
  tolerance: number;
}

/** With several objectives, an aim makes one of them. */
export function goalOf(shape: ProblemShape, aim?: Aim): Goal {
  const objectives = Array.from({ length: objectiveCount(shape) }, (_, at) => ({
    weight: aim ? aim.weights[at] / aim.range[at] : +(at === 0),
    lower: -Infinity,
    upper: aim ? aim.ideal[at] + aim.limits[at] * aim.range[at] : Infinity,
    tolerance: 0,
  }));
  const constraints = shape.constraints.map((constraint) => {
    const tolerance = isEquality(constraint) ? shape.equalityTolerance : 0;
    return { weight: 0, lower: constraint.lower, upper: constraint.upper, tolerance };
  });
  return [...objectives, ...constraints];
}

/** The range that a step aims for: inside an inequality by a margin, and within part of an equality's tolerance. */
export function aimedRange(
  { lower, upper }: Omit<Constraint, "name">,
  tolerance: number,
  margin: number,
): Pick<Term, "lower" | "upper"> {
  const inside = lower === upper ? -USED_TOLERANCE * tolerance : Math.min(margin, (upper - lower) / 4);
  return { lower: lower + inside, upper: upper - inside };
}

export function shortfall({ lower, upper, tolerance }: Wish, value: number): number {
  return Math.max(0, value - upper - tolerance, lower - value - tolerance);
}

export function objectiveOf(goal: Goal, outputs: Float64Array): number {
  return goal.reduce((sum, { weight }, output) => sum + weight * outputs[output], 0);
}

/** The outputs' shortfalls, each times its penalty. */
export function penaltyOf(goal: Goal, penalties: Float64Array, outputs: Float64Array): number {
  return goal.reduce((sum, wish, output) => sum + penalties[output] * shortfall(wish, outputs[output]), 0);
}
