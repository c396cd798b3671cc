// Arrays put together from the items of others, with no arithmetic.
import { InputError } from "../../../text/input-error.js";
import type { Algebra } from "../values/algebra.js";
import {
  buildArray,
  isSameShape,
  iterate,
  offsetOf,
  reserveShape,
  sizeOf,
  stridesOf,
  toArray,
} from "../values/arrays.js";
import { flatten, toAxis } from "../values/axes.js";
import { resolveIndex } from "../values/pick-item.js";
import {
  describeShape,
  NdArray,
  type Scalar,
  Sequence,
  toCount,
  toInteger,
  type Value,
} from "../values/value.js";
import { mapLanes } from "./reductions.js";
import { concatenate } from "./shapes.js";
import { type Builtin, type Builtins, define } from "./signature.js";

const padded = (shape: readonly number[], axes: number): number[] => [
  ...new Array<number>(Math.max(0, axes - shape.length)).fill(1),
  ...shape,
];

function countsIn({ budget }: Algebra, value: Value): number[] {
  const { items } = toArray(budget, value);
  budget.spend(items.length);
  return items.map((count) => toCount(count, "the number of repeats"));
}

const tile = define("A, reps", (algebra, [a, reps]) => {
  const array = toArray(algebra.budget, a);
  const counts = padded(countsIn(algebra, reps), array.shape.length);
  const own = padded(array.shape, counts.length);
  reserveShape(algebra.budget, own);
  // Each axis is split in two: the copy, which has no stride, and the place within it.
  const split = own.flatMap((length, axis) => [counts[axis], length]);
  const strides = stridesOf(own).flatMap((stride) => [0, stride]);
  return buildArray(
    algebra.budget,
    own.map((length, axis) => length * counts[axis]),
    (at) => array.items[offsetOf(at, split, strides)],
  );
});

/** The array, flattened where there is no axis, and the length along the axis. */
function alongAxis({ budget }: Algebra, value: Value, axis: Value): { array: NdArray; length: number } {
  const array = axis === null ? flatten(toArray(budget, value)) : toArray(budget, value);
  return { array, length: array.shape[toAxis(axis ?? 0, array.shape)] };
}

const repeat = define("a, repeats, axis?", (algebra, [a, repeats, axis]) => {
  const { array, length } = alongAxis(algebra, a, axis);
  const counts = countsIn(algebra, repeats);
  if (counts.length !== 1 && counts.length !== length)
    throw new InputError(`there are ${length} items to repeat, but ${counts.length} counts`);
  const total = counts.length === 1 ? counts[0] * length : counts.reduce((sum, count) => sum + count, 0);
  algebra.budget.reserve((total * array.items.length) / Math.max(1, length));
  return mapLanes(algebra, array, axis, (lane) =>
    lane.flatMap((item, at) => new Array<Scalar>(counts[at % counts.length]).fill(item)),
  );
});

const remove = define("arr, obj, axis?", (algebra, [arr, obj, axis]) => {
  const { array, length } = alongAxis(algebra, arr, axis);
  const { items } = toArray(algebra.budget, obj);
  algebra.budget.spend(items.length);
  const isMask = items.length === length && items.every((item) => typeof item === "boolean");
  const dropped = new Set(
    items.map((item, at) => (isMask ? item && at : resolveIndex(item, { label: "the array", length }))),
  );
  return mapLanes(algebra, array, axis, (lane) => lane.filter((_, at) => !dropped.has(at)));
});

const stack = define("arrays, axis?", (algebra, [arrays, axisValue]) => {
  const parts = iterate(algebra.budget, arrays).map((part) => toArray(algebra.budget, part));
  const shape = parts[0]?.shape ?? [];
  const misfit = parts.find((part) => !isSameShape(part.shape, shape));
  if (misfit) throw new InputError(`cannot stack ${describeShape(shape)} and ${describeShape(misfit.shape)}`);
  const axis = toAxis(axisValue ?? 0, [...shape, parts.length]);
  return concatenate(
    algebra,
    parts.map(({ items }) => new NdArray(shape.toSpliced(axis, 0, 1), items)),
    axis,
  );
});

const block = define("arrays", (algebra, [arrays]) => {
  const { budget } = algebra;
  const join = (parts: readonly Value[], axes: number, axis: number): Value => {
    const widened = parts
      .map((part) => toArray(budget, part))
      .map(({ shape, items }) => new NdArray(padded(shape, axes), items));
    return concatenate(algebra, widened, axis);
  };
  const rows = iterate(budget, arrays);
  if (!rows.some((row) => row instanceof Sequence)) return join(rows, 1, -1);
  return join(
    rows.map((row) => join(iterate(budget, row), 2, -1)),
    2,
    -2,
  );
});

function triangle(keeps: (beyondDiagonal: number) => boolean): Builtin {
  return define("m, k?", ({ budget }, [m, k]) => {
    const { shape, items } = toArray(budget, m);
    if (shape.length !== 2) throw new InputError(`expected a matrix, but found ${describeShape(shape)}`);
    const shift = toInteger(k ?? 0, "k");
    return buildArray(budget, shape, (at) =>
      keeps((at % shape[1]) - Math.floor(at / shape[1]) - shift) ? items[at] : 0,
    );
  });
}

/** Indices that pick every combination, as `K[np.ix_(free, free)]` does. */
const openMesh = define("index, ...", ({ budget }, indices) => {
  const meshes = indices.map((index, axis) => {
    const { shape, items } = toArray(budget, index);
    if (shape.length !== 1)
      throw new InputError(`expected a vector of indices, but found ${describeShape(shape)}`);
    budget.spend(sizeOf(shape));
    const places = items.every((item) => typeof item === "boolean")
      ? [...items.keys()].filter((at) => items[at])
      : items;
    return buildArray(
      budget,
      indices.map((_, at) => (at === axis ? places.length : 1)),
      (at) => places[at],
    );
  });
  return new Sequence("tuple", meshes);
});

export const ASSEMBLY: Builtins = {
  tile,
  repeat,
  delete: remove,
  stack,
  block,
  triu: triangle((beyond) => beyond >= 0),
  tril: triangle((beyond) => beyond <= 0),
  ix_: openMesh,
};
