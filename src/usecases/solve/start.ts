import type { Point } from "../../contract/types.js";
import type { Variable } from "../../problem/problem.js";
import { InputError } from "../../text/input-error.js";
import { formatNumber } from "../../text/wording.js";
import { fromUserPoint } from "../input/points.js";

/** Why the variables cannot take these values, or undefined if they can. */
export function findMisfit(variables: readonly Variable[], point: Float64Array): string | undefined {
  for (let at = 0; at < variables.length; at++) {
    const { name, type, lower, upper, values, place = 0 } = variables[at];
    const value = point[at];
    if (!(value >= lower && value <= upper)) {
      const ends = [lower, upper].map((end) => formatNumber(Number(values?.[end] ?? end), 12));
      return `${name} must lie from ${ends[0]} to ${ends[1]}`;
    }
    if (type !== "real" && !Number.isInteger(value))
      return `${name} must be ${values ? "one of its steps" : "a whole number"}`;
    if (place > 0 && point.subarray(at - place, at).includes(value))
      return `${name} repeats a value of its permutation`;
  }
  return undefined;
}

export function readStart(variables: readonly Variable[], start: Point): Float64Array {
  const point = new Float64Array(fromUserPoint(variables, start, "start"));
  const misfit = findMisfit(variables, point);
  if (misfit) throw new InputError(misfit, { field: "start" });
  return point;
}

/** A start in the variables that presolve has left, within the bounds that it has given them. */
export function startAfterPresolve(
  written: readonly Variable[],
  searched: readonly Variable[],
  start: Point,
): Float64Array {
  const point = readStart(written, start);
  const values = new Map(written.map(({ name }, at) => [name, point[at]]));
  return Float64Array.from(searched, ({ name, lower, upper }) =>
    Math.min(upper, Math.max(lower, values.get(name) ?? lower)),
  );
}
