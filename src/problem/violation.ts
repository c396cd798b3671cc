import type { Constraint, ProblemShape, Values } from "./problem.js";

/** How far a body lies outside its constraint's bounds; Infinity where the body is undefined. */
export function constraintViolation(body: number, { lower, upper }: Constraint, tolerance: number): number {
  if (Number.isNaN(body)) return Infinity;
  const distance = body > upper ? body - upper : body < lower ? lower - body : 0;
  return lower === upper && distance <= tolerance ? 0 : distance;
}

/** Stores one point's values, marking it undefined if either is not finite. */
export function storePoint(values: Values, index: number, objective: number, violation: number): void {
  const defined = Number.isFinite(objective) && Number.isFinite(violation);
  values.objective[index] = defined ? objective : Infinity;
  values.violation[index] = defined ? violation : Infinity;
}

/** As `storePoint`, for any number of objectives. */
export function storeObjectives(
  values: Values,
  index: number,
  objectives: readonly number[],
  violation: number,
): void {
  storePoint(values, index, objectives.every(Number.isFinite) ? objectives[0] : NaN, violation);
  const { laterObjectives = [] } = values;
  for (let at = 0; at < laterObjectives.length; at++)
    laterObjectives[at][index] = values.violation[index] < Infinity ? objectives[at + 1] : Infinity;
}

/** φ, the mean violation of one point's constraint bodies. */
export function meanViolation(
  { constraints, equalityTolerance }: Pick<ProblemShape, "constraints" | "equalityTolerance">,
  bodies: ArrayLike<number>,
): number {
  let total = 0;
  for (let index = 0; index < constraints.length; index++) {
    total += constraintViolation(bodies[index], constraints[index], equalityTolerance);
  }
  return total / Math.max(1, constraints.length);
}
