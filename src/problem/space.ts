import type { Random } from "../numeric/random.js";
import { rearrange, swap } from "./permutation.js";
import type { Variable } from "./problem.js";

/** A uniform value of a variable that is no part of a permutation. */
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

/** Gives the variable at `points[at]` another value, if it has one. Others in its permutation make way. */
export function changeValue(variable: Variable, points: Float64Array, at: number, random: Random): void {
  if (variable.type === "permutation") rearrange(variable, points, at, random);
  else points[at] = otherValue(variable, points[at], random);
}

/** Gives the variable at `points[at]` a value. In a permutation, the place that had it gets the old one. */
export function setValue({ place }: Variable, points: Float64Array, at: number, value: number): void {
  if (place === undefined) points[at] = value;
  else swap(points, at, points.indexOf(value, at - place));
}

export function writeRandomPoint(
  variables: readonly Variable[],
  random: Random,
  points: Float64Array,
  offset = 0,
): void {
  for (let index = 0; index < variables.length; index++) {
    const { place } = variables[index];
    const at = offset + index;
    points[at] = place ?? randomValue(variables[index], random);
    // Fisher and Yates's shuffle, a place at a time.
    if (place) swap(points, at, at - random.below(place + 1));
  }
}
