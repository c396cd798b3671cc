import { InputError } from "../../../text/input-error.js";
import type { Algebra } from "../values/algebra.js";
import {
  buildArray,
  isSameShape,
  iterate,
  reserveShape,
  shaped,
  sizeOf,
  toArray,
  transpose,
} from "../values/arrays.js";
import { flatten, joinLanes, lanesOf, toAxis } from "../values/axes.js";
import { matrixProduct } from "../values/matrix-product.js";
import { applyOperator } from "../values/operators.js";
import {
  describeShape,
  isScalar,
  NdArray,
  Sequence,
  toCount,
  toInteger,
  type Value,
  ValueSet,
} from "../values/value.js";
import { countDistinct } from "./collections.js";
import { mapLanes } from "./reductions.js";
import { type Builtin, type Builtins, define } from "./signature.js";

export function reshape({ budget }: Algebra, value: Value, newShape: Value): Value {
  const { shape, items } = toArray(budget, value);
  const lengths = (isScalar(newShape) ? [newShape] : iterate(budget, newShape)).map((length) =>
    length === -1 ? -1 : toCount(length, "a size"),
  );
  const open = lengths.indexOf(-1);
  const resolved = open < 0 ? lengths : lengths.with(open, items.length / sizeOf(lengths.toSpliced(open, 1)));
  if (
    sizeOf(resolved) !== items.length ||
    !resolved.every((length) => Number.isInteger(length) && length >= 0)
  )
    throw new InputError(
      `${describeShape(shape)} cannot take the shape (${lengths.slice(0, 32).join(", ")})`,
    );
  reserveShape(budget, resolved);
  return shaped(resolved, items);
}

export function concatenate({ budget }: Algebra, arrays: readonly NdArray[], axisValue: Value): Value {
  if (arrays.length === 0) throw new InputError("there is nothing to join");
  const { shape } = arrays[0];
  const axis = toAxis(axisValue, shape);
  const misfit = arrays.find(
    (array) =>
      array.shape.length !== shape.length || !isSameShape(array.shape.with(axis, shape[axis]), shape),
  );
  if (misfit) throw new InputError(`cannot join ${describeShape(shape)} and ${describeShape(misfit.shape)}`);
  const parts = arrays.map((array) => lanesOf(budget, array, axis));
  return joinLanes(
    budget,
    parts[0].map((_, lane) => parts.flatMap((lanes) => lanes[lane])),
    shape,
    axis,
  );
}

function arraysIn({ budget }: Algebra, value: Value): NdArray[] {
  return iterate(budget, value).map((item) => toArray(budget, item));
}

/** Joins arrays, having first given those with too few axes the shape that `widen` says. */
function stacking(widen: (array: NdArray) => readonly number[], axisFor: (axes: number) => number): Builtin {
  return define("tup", (algebra, [tup]) => {
    const arrays = arraysIn(algebra, tup).map((array) =>
      array.shape.length > 1 ? array : new NdArray(widen(array), array.items),
    );
    return concatenate(algebra, arrays, axisFor(arrays[0]?.shape.length));
  });
}

function diagonal({ budget }: Algebra, value: Value): NdArray {
  const { shape, items } = toArray(budget, value);
  if (shape.length !== 2) throw new InputError(`expected a matrix, but found ${describeShape(shape)}`);
  return toArray(
    budget,
    buildArray(budget, [Math.min(...shape)], (at) => items[at * (shape[1] + 1)]),
  );
}

export const SHAPES: Builtins = {
  reshape: define("a, newshape", (algebra, [a, shape]) => reshape(algebra, a, shape)),
  ravel: define("a", ({ budget }, [a]) => flatten(toArray(budget, a))),
  transpose: define("a", ({ budget }, [a]) => transpose(budget, a)),
  shape: define("a", ({ budget }, [a]) => new Sequence("tuple", toArray(budget, a).shape)),
  size: define("a", (algebra, [a]) =>
    a instanceof ValueSet ? countDistinct(algebra, a) : toArray(algebra.budget, a).items.length,
  ),
  ndim: define("a", ({ budget }, [a]) => toArray(budget, a).shape.length),
  concatenate: define("arrays, axis?", (algebra, [arrays, axis]) =>
    concatenate(algebra, arraysIn(algebra, arrays), axis ?? 0),
  ),
  hstack: stacking(
    ({ items }) => [items.length],
    (axes) => (axes > 1 ? 1 : 0),
  ),
  vstack: stacking(
    ({ items }) => [1, items.length],
    () => 0,
  ),
  column_stack: stacking(
    ({ items }) => [items.length, 1],
    () => 1,
  ),
  append: define("arr, values", (algebra, values) =>
    concatenate(
      algebra,
      values.map((value) => flatten(toArray(algebra.budget, value))),
      0,
    ),
  ),
  roll: define("a, shift, axis?", (algebra, [a, shift, axis]) => {
    const array = toArray(algebra.budget, a);
    const places = toInteger(shift, "the shift");
    const rolled = mapLanes(algebra, array, axis, (lane) => {
      const split = -places % lane.length;
      return [...lane.slice(split), ...lane.slice(0, split)];
    });
    return shaped(array.shape, toArray(algebra.budget, rolled).items);
  }),
  flip: define("m, axis?", (algebra, [m, axis]) => {
    const array = toArray(algebra.budget, m);
    return shaped(
      array.shape,
      toArray(
        algebra.budget,
        mapLanes(algebra, array, axis, (lane) => lane.toReversed()),
      ).items,
    );
  }),
  dot: define("a, b", (algebra, [a, b]) => {
    if (!isScalar(a) && !isScalar(b)) return matrixProduct(algebra, a, b);
    return applyOperator(algebra, "*", toArray(algebra.budget, a), toArray(algebra.budget, b));
  }),
  matmul: define("x1, x2", (algebra, [a, b]) => matrixProduct(algebra, a, b)),
  inner: define("a, b", (algebra, [a, b]) => matrixProduct(algebra, a, transpose(algebra.budget, b))),
  outer: define("a, b", (algebra, values) => {
    const [a, b] = values.map((value) => flatten(toArray(algebra.budget, value)));
    return applyOperator(algebra, "*", new NdArray([a.items.length, 1], a.items), b);
  }),
  trace: define("a", (algebra, [a]) => algebra.sum(diagonal(algebra, a).items)),
  diag: define("v", (algebra, [v]) => {
    const array = toArray(algebra.budget, v);
    if (array.shape.length !== 1) return diagonal(algebra, array);
    const [size] = array.shape;
    return buildArray(algebra.budget, [size, size], (at) =>
      at % (size + 1) === 0 ? array.items[at / (size + 1)] : 0,
    );
  }),
};
