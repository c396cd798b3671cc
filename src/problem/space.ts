import type { Random } from "../numeric/random.js";
import type { Variable } from "./problem.js";

/** A uniform value of the variable. */
export function randomValue({ type, lower, upper }: Variable, random: Random): number {
  return type === "real" ? random.between(lower, upper) : lower + random.below(upper - lower + 1);
}

/** A uniform value other than the current one, if the variable has another. */
export function otherValue(variable: Variable, current: number, random: Random): number {
  const { type, lower, upper } = variable;
  if (type === "real" || lower === upper) return randomValue(variable, random);
  const drawn = lower + random.below(upper - lower);
  return drawn + +(drawn >= current);
}

export function writeRandomPoint(
  variables: readonly Variable[],
  random: Random,
  points: Float64Array,
  offset = 0,
): void {
  for (let index = 0; index < variables.length; index++)
    points[offset + index] = randomValue(variables[index], random);
}
