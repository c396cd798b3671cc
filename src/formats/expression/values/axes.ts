import { InputError } from "../../../text/input-error.js";
import { type Budget, STEPS_PER_LIST } from "../budget.js";
import { buildArray, reserveShape, sizeOf } from "./arrays.js";
import { describeShape, NdArray, type Scalar, toInteger, type Value } from "./value.js";

/** An axis counted from the first, given one that may count back from the last. */
export function toAxis(value: Value, shape: readonly number[]): number {
  const axis = toInteger(value, "the axis");
  if (axis < -shape.length || axis >= shape.length)
    throw new InputError(`${describeShape(shape)} has no axis ${axis}`);
  return axis < 0 ? axis + shape.length : axis;
}

export function flatten({ items }: NdArray): NdArray {
  return new NdArray([items.length], items);
}

/** The vectors that run along an axis, in the row-major order of the other axes. */
export function lanesOf(budget: Budget, { shape, items }: NdArray, axis: number): (readonly Scalar[])[] {
  reserveShape(budget, shape);
  if (shape.length === 1) return [items];
  const length = shape[axis];
  const stride = sizeOf(shape.slice(axis + 1));
  const count = sizeOf(shape.toSpliced(axis, 1));
  budget.spend(count * STEPS_PER_LIST);
  return Array.from({ length: count }, (_, position) => {
    const start = Math.floor(position / stride) * stride * length + (position % stride);
    const lane = new Array<Scalar>(length);
    for (let step = 0; step < length; step++) lane[step] = items[start + step * stride];
    return lane;
  });
}

/** The inverse of `lanesOf`, for lanes of any one length. */
export function joinLanes(
  budget: Budget,
  lanes: readonly (readonly Scalar[])[],
  shape: readonly number[],
  axis: number,
): Value {
  const length = lanes[0]?.length ?? shape[axis];
  const stride = sizeOf(shape.slice(axis + 1));
  return buildArray(budget, shape.with(axis, length), (position) => {
    const lane = Math.floor(position / (stride * length)) * stride + (position % stride);
    return lanes[lane][Math.floor(position / stride) % length];
  });
}
