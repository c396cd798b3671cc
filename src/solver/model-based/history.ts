import type { EvaluatedPoint } from "../../problem/evaluated-point.js";
import { objectiveCount } from "../../problem/objectives.js";
import type { ProblemShape } from "../../problem/problem.js";
import { isBetter, type Quality } from "../../problem/quality.js";
import { clamp } from "../starts.js";
import type { Space } from "./space.js";

/** A point that gave values. */
export interface Sample extends Quality {
  point: Float64Array;
  /** Its coordinates. */
  at: Float64Array;
  /** The objectives, and then the constraints' bodies. */
  outputs: Float64Array;
}

export function keyOf(point: Float64Array): string {
  return point.join();
}

/** All that has been told. */
export class History {
  readonly samples: Sample[] = [];
  /** The samples that the search may go on from, since they meet the known constraints. */
  readonly admitted: Sample[] = [];
  /** The coordinates of the points that gave no values. */
  readonly failures: Float64Array[] = [];
  best: Sample | undefined;
  readonly outputs: number;
  private readonly keys = new Set<string>();

  constructor(
    private readonly shape: ProblemShape,
    private readonly space: Space,
  ) {
    this.outputs = objectiveCount(shape) + shape.constraints.length;
  }

  get count(): number {
    return this.keys.size;
  }

  has(point: Float64Array): boolean {
    return this.keys.has(keyOf(point));
  }

  /** Gives the new sample, unless the point failed. */
  add(evaluated: EvaluatedPoint, isAdmitted: boolean): Sample | undefined {
    const { objective, violation, objectives = [objective], bodies } = evaluated;
    const point = evaluated.point.slice();
    const at = this.space.encode(point);
    this.keys.add(keyOf(point));
    // An infinite body that meets its constraint cannot be interpolated, so any value that meets it stands in.
    const finite = this.shape.constraints.map((constraint, row) =>
      Math.abs(bodies[row]) === Infinity ? clamp(constraint, 0) : bodies[row],
    );
    const outputs = Float64Array.from([...objectives, ...finite]);
    if (!(violation < Infinity && outputs.every(Number.isFinite))) {
      this.failures.push(at);
      return undefined;
    }
    const sample = { point, at, outputs, objective, violation };
    this.samples.push(sample);
    if (isAdmitted) this.admitted.push(sample);
    if (isAdmitted && (!this.best || isBetter(objective, violation, this.best))) this.best = sample;
    return sample;
  }
}

/** The `count` items that lie nearest to a place, in order. */
export function nearest<Item>(
  items: readonly Item[],
  placeOf: (item: Item) => Float64Array,
  { at, units }: { at: Float64Array; units: Float64Array },
  count: number,
): Item[] {
  const squares = items.map((item) => {
    const place = placeOf(item);
    let sum = 0;
    for (let axis = 0; axis < at.length; axis++) sum += ((place[axis] - at[axis]) / units[axis]) ** 2;
    return sum;
  });
  return [...items.keys()]
    .sort((a, b) => squares[a] - squares[b])
    .slice(0, count)
    .map((index) => items[index]);
}
