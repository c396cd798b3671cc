import { median } from "../../numeric/statistics.js";
import { ConstraintBounds } from "../../problem/constraint-bounds.js";
import type { Constraint } from "../../problem/problem.js";
import type { Run } from "../run.js";
import type { Generation } from "./technique.js";

/**
 * The sum of each constraint's violation over its scale, so that no constraint counts for more because of its
 * units. The scales come from the first generation that it is given. It is 0 and Infinity exactly where the
 * plain violation is.
 */
export function createNormalizer({ shape }: Run): (generation: Generation) => Float64Array {
  const { constraints } = shape;
  const width = constraints.length;
  const bounds = new ConstraintBounds(shape);
  let weights: Float64Array | undefined;

  return (generation) => {
    const { violation, bodies, normalized, count } = generation;
    weights ??= Float64Array.from(
      constraints,
      (constraint, at) => 1 / scaleOf(constraint, at, width, generation),
    );
    for (let index = 0; index < count; index++) {
      if (!Number.isNaN(normalized[index])) continue;
      normalized[index] = violation[index];
      if (violation[index] === 0 || violation[index] === Infinity) continue;
      let total = 0;
      for (let at = 0; at < width; at++) total += weights[at] * bounds.excess(at, bodies[index * width + at]);
      normalized[index] = Math.min(Number.MAX_VALUE, Math.max(Number.MIN_VALUE, total));
    }
    return normalized;
  };
}

/** The median distance of a constraint's body from its nearer bound; failing that, the largest, or else 1. */
function scaleOf(
  { lower, upper }: Constraint,
  at: number,
  width: number,
  { bodies, parents }: Generation,
): number {
  const distances: number[] = [];
  for (let parent = 0; parent < parents; parent++) {
    const body = bodies[parent * width + at];
    const distance = Math.min(Math.abs(body - lower), Math.abs(body - upper));
    if (Number.isFinite(distance)) distances.push(distance);
  }
  return median(distances) || distances.reduce((a, b) => Math.max(a, b), 0) || 1;
}
