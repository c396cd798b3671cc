import { InputError } from "../../../text/input-error.js";
import type { Algebra } from "./algebra.js";
import {
  broadcastReader,
  broadcastShapes,
  buildArray,
  offsetOf,
  sizeOf,
  stridesOf,
  toArray,
  unordered,
} from "./arrays.js";
import { isAmong, keyRecordsBy, lookUpKey, pickValue, toLabelPositions, unknownLabel } from "./look-up.js";
import { type Axis, pickItem, resolveIndex, resolveVariableIndex } from "./pick-item.js";
import {
  describeShape,
  describeValue,
  Dictionary,
  isConstant,
  isScalar,
  isTruth,
  LabelledArray,
  type Labels,
  NdArray,
  Sequence,
  toInteger,
  type Value,
  ValueSet,
} from "./value.js";

export class Slice {
  constructor(
    readonly start: Value = null,
    readonly stop: Value = null,
    readonly step: Value = null,
  ) {}

  /** The positions it takes from a sequence of the given size, by Python's rules. */
  within(size: number): { first: number; step: number; length: number } {
    const step = this.step === null ? 1 : toInteger(this.step, "a slice's step");
    if (step === 0) throw new InputError("a slice's step must not be 0");
    const [lowest, highest] = step > 0 ? [0, size] : [-1, size - 1];
    const clamp = (end: Value, fallback: number): number => {
      if (end === null) return fallback;
      const position = toInteger(end, "a slice's end");
      return Math.min(highest, Math.max(lowest, position < 0 ? position + size : position));
    };
    const first = clamp(this.start, step > 0 ? lowest : highest);
    const stop = clamp(this.stop, step > 0 ? highest : lowest);
    return { first, step, length: Math.max(0, Math.ceil((stop - first) / step)) };
  }
}

export type Index = Value | Slice;

export function isScalarIndex(index: Index): boolean {
  return !(index instanceof Slice) && isScalar(index);
}

/** `target[indices]`. Errors call the target `label`. */
export function subscript(algebra: Algebra, target: Value, indices: readonly Index[], label: string): Value {
  if (target === null || isScalar(target))
    throw new InputError(
      `${label} is ${isConstant(target) || target === null ? describeValue(target) : "a single value"}, so it takes no index`,
    );
  const [index] = indices;
  if (target instanceof Dictionary) return subscriptDictionary(algebra, target, indices, label);
  if (target instanceof LabelledArray) return subscriptLabelled(algebra, target, indices, label);
  if (target instanceof ValueSet) throw unordered();
  if (target instanceof Sequence && indices.length === 1) {
    const { type, items } = target;
    if (index instanceof Slice) {
      const { first, step, length } = index.within(items.length);
      algebra.budget.reserve(length);
      return new Sequence(
        type,
        Array.from({ length }, (_, at) => items[first + at * step]),
      );
    }
    if (isConstant(index)) return items[resolveIndex(index, { label, length: items.length })];
    if (items[0] instanceof Dictionary && isScalar(index)) {
      const named = keyRecordsBy(algebra, items, index);
      if (named) return lookUpKey(algebra, named, index, label);
      const position = resolveVariableIndex(algebra, index, { label, length: items.length, stride: 1 });
      return pickValue(algebra, items, position, label);
    }
  }
  const isTuple = indices.length === 1 && index instanceof Sequence && index.type === "tuple";
  return subscriptArray(algebra, toArray(algebra.budget, target), isTuple ? index.items : indices, label);
}

/** `table[a, b]` is `table[a][b]`. */
function subscriptDictionary(
  algebra: Algebra,
  table: Dictionary,
  [key, ...rest]: readonly Index[],
  label: string,
): Value {
  if (key instanceof Slice) throw new InputError(`${label} is a table by name, so it takes no slice`);
  const entry = lookUpKey(algebra, table, key, label);
  return rest.length === 0 ? entry : subscript(algebra, entry, rest, `an entry of ${label}`);
}

/** The first index is the row, unless it names a column and no row. */
function subscriptLabelled(
  algebra: Algebra,
  table: LabelledArray,
  indices: readonly Index[],
  label: string,
): Value {
  const { rows, columns, corner } = table.labels;
  const [first, ...rest] = indices;
  const byName = (labels: Labels | undefined, index: Index): Index =>
    labels && index !== null && !(index instanceof Slice)
      ? toLabelPositions(algebra, labels, index, label)
      : index;
  const thenRest = (value: Value): Value =>
    rest.length === 0 ? value : subscript(algebra, value, rest, label);

  if (rows && first === corner)
    return thenRest(toArray(algebra.budget, new Sequence("list", [...rows.keys()])));
  if (
    rows &&
    columns &&
    indices.length === 1 &&
    typeof first === "string" &&
    !isAmong(rows, first) &&
    !isAmong(columns, first)
  )
    throw unknownLabel(first, columns, label);
  const namesColumn =
    !(first instanceof Slice) &&
    !isAmong(rows, first) &&
    (isAmong(columns, first) || (!rows && typeof first === "string"));
  if (columns && namesColumn) {
    const position = byName(columns, first);
    const isMatrix = table.shape.length > 1;
    const column = isMatrix ? subscriptArray(algebra, table, [new Slice(), position], label) : table;
    const { shape, items } = toArray(algebra.budget, column);
    return thenRest(new LabelledArray(shape, items, { rows }));
  }
  const positions = indices.includes(null)
    ? indices
    : indices.map((index, axis) => byName([rows, columns][axis], index));
  const picked = subscriptArray(algebra, table, positions, label);
  const isRow = picked instanceof NdArray && indices.length === 1 && isScalarIndex(first);
  return isRow ? new LabelledArray(picked.shape, picked.items, { rows: columns }) : picked;
}

/** The item at a constant index within each axis, as loops mostly ask; undefined for any other indices. */
function plainItem({ shape, items }: NdArray, indices: readonly Index[]): Value | undefined {
  if (indices.length !== shape.length) return undefined;
  let offset = 0;
  for (let axis = 0; axis < shape.length; axis++) {
    const index = indices[axis];
    if (typeof index !== "number" || !Number.isInteger(index) || index < 0 || index >= shape[axis])
      return undefined;
    offset = offset * shape[axis] + index;
  }
  return items[offset];
}

/** NumPy's indexing: slices and None make a strided view, and all other indices broadcast together. */
function subscriptArray(algebra: Algebra, array: NdArray, indices: readonly Index[], label: string): Value {
  const { budget } = algebra;
  const item = plainItem(array, indices);
  if (item !== undefined) {
    budget.spend(indices.length + 1);
    return item;
  }
  const used = indices.filter((index) => index !== null).length;
  if (used > array.shape.length)
    throw new InputError(
      `too many indices: ${label} is ${describeShape(array.shape)}, but was given ${used}`,
    );
  const axes = stridesOf(array.shape).map((stride, number): Axis => ({
    label,
    stride,
    length: array.shape[number],
    number: array.shape.length > 1 ? number : undefined,
  }));
  const view = { offset: 0, shape: [] as number[], strides: [] as number[] };
  const picks: { axis: Axis; positions: NdArray; place: number }[] = [];
  let nextAxis = 0;
  [...indices, ...axes.slice(used).map(() => new Slice())].forEach((index, place) => {
    if (index === null) {
      view.shape.push(1);
      view.strides.push(0);
      return;
    }
    const axis = axes[nextAxis++];
    if (index instanceof Slice) {
      const { first, step, length } = index.within(axis.length);
      view.offset += first * axis.stride;
      view.shape.push(length);
      view.strides.push(step * axis.stride);
    } else picks.push({ axis, positions: toPositions(algebra, index, axis), place });
  });

  const pickShape = broadcastShapes(picks.map(({ positions }) => positions.shape));
  const readers = picks.map(({ positions }) => broadcastReader(positions, pickShape));
  // The picked axes stay where they were, unless a slice parts them: then they come first.
  const adjacent = picks.every(({ place }, at) => place === picks[0].place + at);
  const insertAt = adjacent ? (picks[0]?.place ?? 0) : 0;
  const shape = view.shape.toSpliced(insertAt, 0, ...pickShape);
  const strides = view.strides.toSpliced(insertAt, 0, ...pickShape.map(() => 0));
  const [pickSize, pickStride] = [sizeOf(pickShape), sizeOf(view.shape.slice(insertAt))];
  const pickedAxes = picks.map(({ axis }) => axis);
  return buildArray(budget, shape, (position) => {
    const pick = Math.floor(position / pickStride) % pickSize;
    const offset = view.offset + offsetOf(position, shape, strides);
    return pickItem(
      algebra,
      array.items,
      offset,
      pickedAxes,
      readers.map((read) => read(pick)),
    );
  });
}

/** An index as an array of positions; a mask gives those at which it is true. */
function toPositions({ budget }: Algebra, index: Value, { length, label }: Axis): NdArray {
  const array = toArray(budget, index);
  budget.spend(array.items.length);
  if (array.shape.length === 0 || array.items.length === 0 || !array.items.every(isTruth)) return array;
  if (!array.items.every(isConstant))
    throw new InputError("a mask must not depend on the variables; use np.where(mask, values, 0)");
  if (array.shape.length > 1 || array.items.length !== length)
    throw new InputError(
      `a mask for ${label} must be a vector of size ${length}, but is ${describeShape(array.shape)}`,
    );
  const positions = array.items.flatMap((kept, position) => (kept ? [position] : []));
  return new NdArray([positions.length], positions);
}
