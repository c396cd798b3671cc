import { InputError } from "../../../text/input-error.js";
import type { Algebra } from "../values/algebra.js";
import { buildArray, iterate, shaped, toArray } from "../values/arrays.js";
import {
  isScalar,
  NdArray,
  type Scalar,
  toConstant,
  toCount,
  toScalar,
  type Value,
} from "../values/value.js";
import { cast } from "./elementwise.js";
import { type Builtin, type Builtins, define } from "./signature.js";

/** The numbers of `range` and `arange`, whose arguments `read` checks. */
export function countUp(
  { budget }: Algebra,
  [first, second, third]: readonly Value[],
  read: (value: Value) => number,
): NdArray {
  const [start, stop] = second === null ? [0, read(first)] : [read(first), read(second)];
  const step = read(third ?? 1);
  if (step === 0) throw new InputError("the step must not be 0");
  const length = Math.max(0, Math.ceil((stop - start) / step));
  // NumPy steps by the difference of its first two items, which rounding can make other than the step.
  const stride = start + step - start;
  return toArray(
    budget,
    buildArray(budget, [length], (position) => start + position * stride),
  );
}

function withType(algebra: Algebra, value: Value, dtype: Value): Value {
  return dtype === null ? value : cast(algebra, value, dtype);
}

function fill(algebra: Algebra, shape: Value, item: Scalar, dtype: Value): Value {
  const lengths = isScalar(shape) ? [shape] : iterate(algebra.budget, shape);
  const counts = lengths.map((length) => toCount(length, "a size"));
  return withType(
    algebra,
    buildArray(algebra.budget, counts, () => item),
    dtype,
  );
}

const filled = (item: number): Builtin =>
  define("shape, dtype?", (algebra, [shape, dtype]) => fill(algebra, shape, item, dtype));

const filledLike = (item: number): Builtin =>
  define("a", ({ budget }, [a]) => buildArray(budget, toArray(budget, a).shape, () => item));

const array = define("object, dtype?", (algebra, [object, dtype]) => {
  const { shape, items } = toArray(algebra.budget, object);
  return withType(algebra, shaped(shape, items), dtype);
});

const eye = define("N", ({ budget }, [n]) => {
  const size = toCount(n, "a size");
  return buildArray(budget, [size, size], (position) => Number(position % (size + 1) === 0));
});

export const CONSTRUCTION: Builtins = {
  array,
  asarray: array,
  zeros: filled(0),
  ones: filled(1),
  zeros_like: filledLike(0),
  ones_like: filledLike(1),
  full: define("shape, fill_value, dtype?", (algebra, [shape, item, dtype]) =>
    fill(algebra, shape, toScalar(item, "the fill value"), dtype),
  ),
  eye,
  identity: eye,
  arange: define("start, stop?, step?, dtype?", (algebra, values) =>
    withType(
      algebra,
      countUp(algebra, values, (value) => toConstant(value, "each argument of arange")),
      values[3],
    ),
  ),
  linspace: define("start, stop, num?, endpoint?", (algebra, [from, to, num, endpoint]) => {
    const [start, stop] = [toScalar(from, "the start"), toScalar(to, "the stop")];
    const count = toCount(num ?? 50, "the number of points");
    const gaps = Math.max(1, toConstant(endpoint ?? true, "endpoint") ? count - 1 : count);
    const step = algebra.binary("divide", algebra.subtract(stop, start), gaps);
    return buildArray(algebra.budget, [count], (at) =>
      at === gaps ? stop : algebra.sum([step, start], [at, 1]),
    );
  }),
};
