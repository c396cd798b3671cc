import { InputError, LimitError } from "../../../text/input-error.js";
import { type Budget, STEPS_PER_LIST } from "../budget.js";
import {
  describeShape,
  describeValue,
  Dictionary,
  isScalar,
  NdArray,
  type Scalar,
  Sequence,
  type Value,
  ValueSet,
} from "./value.js";

export type Shape = readonly number[];

/** NumPy's own limit. */
const MOST_AXES = 32;

export function sizeOf(shape: Shape): number {
  return shape.reduce((size, length) => size * length, 1);
}

export function isSameShape(a: Shape, b: Shape): boolean {
  return a.length === b.length && a.every((length, axis) => length === b[axis]);
}

/** How far apart neighbouring items lie along each axis. */
export function stridesOf(shape: Shape): number[] {
  return shape.map((_, axis) => sizeOf(shape.slice(axis + 1)));
}

export function reserveShape(budget: Budget, shape: Shape): void {
  if (shape.length > MOST_AXES) throw new LimitError(`an array can have at most ${MOST_AXES} axes`);
  // An empty array counts too, since its other axes can still be looped over.
  budget.reserve(sizeOf(shape.map((length) => Math.max(1, length))));
}

/** An array, or a scalar if the shape has no axes. */
export function shaped(shape: Shape, items: readonly Scalar[]): Value {
  return shape.length === 0 ? items[0] : new NdArray(shape, items);
}

export function buildArray(budget: Budget, shape: Shape, itemAt: (position: number) => Scalar): Value {
  reserveShape(budget, shape);
  const items = new Array<Scalar>(sizeOf(shape));
  for (let position = 0; position < items.length; position++) items[position] = itemAt(position);
  return shaped(shape, items);
}

/** Where in its source the item at `position` of a strided view lies. */
export function offsetOf(position: number, shape: Shape, strides: readonly number[]): number {
  let offset = 0;
  for (let axis = shape.length - 1, rest = position; axis >= 0; axis--) {
    offset += (rest % shape[axis]) * strides[axis];
    rest = Math.floor(rest / shape[axis]);
  }
  return offset;
}

/** As `np.asarray`: a scalar becomes an array with no axes. */
export function toArray(budget: Budget, value: Value): NdArray {
  if (value instanceof NdArray) return value;
  if (value === null) throw new InputError("expected a number or an array, but found None");
  if (isScalar(value)) return new NdArray([], [value]);
  if (value instanceof Dictionary)
    throw new InputError(
      "a table by name is not an array; look a name up in it, or use list(table.values())",
    );
  if (value instanceof ValueSet) throw unordered();
  budget.spend(value.items.length);
  if (value.items.every(isScalar)) return new NdArray([value.items.length], value.items);
  const first = toArray(budget, value.items[0]);
  const shape = [value.items.length, ...first.shape];
  reserveShape(budget, shape);
  const items: Scalar[] = [];
  value.items.forEach((item, position) => {
    const row = position === 0 ? first : toArray(budget, item);
    if (!isSameShape(row.shape, first.shape)) {
      const found = `${describeShape(first.shape)} and ${describeShape(row.shape)}`;
      throw new InputError(`the items of an array must have one shape, but this has ${found}`);
    }
    for (const scalar of row.items) items.push(scalar);
  });
  return new NdArray(shape, items);
}

export function unordered(): InputError {
  return new InputError(
    "these distinct values can only be counted, as in len(set(x)), or tested with in or ==",
  );
}

/** What a Python `for` would visit: a sequence's items, or an array's rows. */
export function iterate(budget: Budget, value: Value): readonly Value[] {
  if (value === null || isScalar(value))
    throw new InputError(`expected a vector, a list or a range, but found ${describeValue(value)}`);
  if (value instanceof ValueSet && value.mayRepeat) throw unordered();
  budget.spend(value.items.length);
  if (value instanceof Sequence || value.shape.length === 1) return value.items;
  const [rows, ...shape] = value.shape;
  const size = sizeOf(shape);
  budget.spend(rows * STEPS_PER_LIST);
  return Array.from(
    { length: rows },
    (_, row) => new NdArray(shape, value.items.slice(row * size, (row + 1) * size)),
  );
}

export function broadcastShapes(shapes: readonly Shape[]): Shape {
  return shapes.reduce((a, b) => {
    const [longer, shorter] = a.length >= b.length ? [a, b] : [b, a];
    return longer.map((length, axis) => {
      const other = shorter[axis - longer.length + shorter.length] ?? 1;
      if (length === other || other === 1) return length;
      if (length === 1) return other;
      throw new InputError(`the sizes do not match: ${describeShape(a)} and ${describeShape(b)}`);
    });
  }, []);
}

/** Reads an array as if it had been repeated to fill `shape`. */
export function broadcastReader(array: NdArray, shape: Shape): (position: number) => Scalar {
  if (array.items.length === 1) return () => array.items[0];
  if (isSameShape(array.shape, shape)) return (position) => array.items[position];
  const own = stridesOf(array.shape).map((stride, axis) => (array.shape[axis] === 1 ? 0 : stride));
  const strides = shape.map((_, axis) => own[axis - shape.length + own.length] ?? 0);
  return (position) => array.items[offsetOf(position, shape, strides)];
}

/** Applies `combine` element by element, with NumPy's broadcasting. */
export function broadcast(
  budget: Budget,
  values: readonly Value[],
  combine: (scalars: readonly Scalar[]) => Scalar,
): Value {
  if (values.every(isScalar)) return combine(values);
  const arrays = values.map((value) => toArray(budget, value));
  const shape = broadcastShapes(arrays.map((array) => array.shape));
  const readers = arrays.map((array) => broadcastReader(array, shape));
  reserveShape(budget, shape);
  budget.spend(sizeOf(shape) * (values.length - 1));
  return shaped(
    shape,
    Array.from({ length: sizeOf(shape) }, (_, position) => combine(readers.map((read) => read(position)))),
  );
}

export function transpose(budget: Budget, value: Value): Value {
  const array = toArray(budget, value);
  const shape = array.shape.toReversed();
  const strides = stridesOf(array.shape).reverse();
  return buildArray(budget, shape, (position) => array.items[offsetOf(position, shape, strides)]);
}
