import { InputError } from "../../../text/input-error.js";
import type { Algebra } from "../values/algebra.js";
import { isSameShape, shaped, toArray } from "../values/arrays.js";
import { flatten, joinLanes, lanesOf, toAxis } from "../values/axes.js";
import { innerProduct } from "../values/matrix-product.js";
import { describeValue, isScalar, type Scalar, toConstant, toCount, type Value } from "../values/value.js";
import { euclideanLength } from "./elementwise.js";
import { type Builtin, type Builtins, define } from "./signature.js";

type Reducer = (algebra: Algebra, lane: readonly Scalar[]) => Scalar;

export function reduce(
  algebra: Algebra,
  [value, axisValue, keepdims]: readonly Value[],
  reducer: Reducer,
): Value {
  const array = toArray(algebra.budget, value);
  const axis = axisValue === null ? undefined : toAxis(axisValue, array.shape);
  const lanes = lanesOf(algebra.budget, axis === undefined ? flatten(array) : array, axis ?? 0);
  const leftOfAxis = toConstant(keepdims ?? false, "keepdims") ? [1] : [];
  const shape = array.shape.flatMap((length, at) =>
    axis === undefined || at === axis ? leftOfAxis : [length],
  );
  return shaped(
    shape,
    lanes.map((lane) => reducer(algebra, lane)),
  );
}

export function reduction(reducer: Reducer): Builtin {
  return define("a, axis?, *, keepdims?", (algebra, values) => reduce(algebra, values, reducer));
}

export function extremeOf(algebra: Algebra, operation: "min" | "max", lane: readonly Scalar[]): Scalar {
  if (lane.length === 0) throw new InputError(`${operation} needs at least one value, but was given none`);
  return algebra.fold(operation, lane);
}

function extreme(operation: "min" | "max"): Builtin {
  return define("a, axis?, *, keepdims?", (algebra, values) => {
    const [a, axis] = values;
    if (axis !== null && (isScalar(a) || typeof axis !== "number"))
      throw new InputError(
        `the second argument of np.${operation} is an axis; to compare two values write np.${operation}imum(a, b)`,
      );
    return reduce(algebra, values, (_, lane) => extremeOf(algebra, operation, lane));
  });
}

// Dividing once, rather than weighting each term, keeps the mean of whole numbers exact at a bound.
const mean: Reducer = (algebra, lane) => algebra.binary("divide", algebra.sum(lane), lane.length);

function spread(finish: (algebra: Algebra, variance: Scalar) => Scalar): Builtin {
  return define("a, axis?, *, keepdims?, ddof?", (algebra, values) => {
    const lostDegrees = toConstant(values[3] ?? 0, "ddof");
    return reduce(algebra, values, (_, lane) => {
      const centre = mean(algebra, lane);
      const squares = lane.map((x) => algebra.binary("power", algebra.subtract(x, centre), 2));
      return finish(
        algebra,
        algebra.binary("divide", algebra.sum(squares), Math.max(0, lane.length - lostDegrees)),
      );
    });
  });
}

function vectorNorm(algebra: Algebra, lane: readonly Scalar[], order: number): Scalar {
  if (order === 2) return euclideanLength(algebra, lane);
  if (order === 0) return algebra.sum(lane.map((x) => algebra.truth(x)));
  const sizes = lane.map((x) => algebra.unary("abs", x));
  if (!Number.isFinite(order)) return extremeOf(algebra, order > 0 ? "max" : "min", sizes);
  return algebra.binary(
    "power",
    algebra.sum(sizes.map((size) => algebra.binary("power", size, order))),
    1 / order,
  );
}

const norm = define("x, ord?, axis?, keepdims?", (algebra, [x, ord, axis, keepdims]) => {
  const array = toArray(algebra.budget, x);
  const order = ord === null || ord === "fro" ? 2 : ord;
  if (typeof order !== "number" || Number.isNaN(order))
    throw new InputError(`ord must be a constant number or "fro", but is ${describeValue(ord)}`);
  if (array.shape.length > 1 && axis === null && typeof ord === "number")
    throw new InputError("of the matrix norms only Frobenius's is supported; leave ord out, or give an axis");
  return reduce(algebra, [array, axis, keepdims], (_, lane) => vectorNorm(algebra, lane, order));
});

/** Replaces each vector along an axis, or the flattened array where there is no axis. */
export function mapLanes(
  { budget }: Algebra,
  value: Value,
  axisValue: Value,
  map: (lane: readonly Scalar[]) => readonly Scalar[],
): Value {
  const array = axisValue === null ? flatten(toArray(budget, value)) : toArray(budget, value);
  const axis = toAxis(axisValue ?? 0, array.shape);
  return joinLanes(budget, lanesOf(budget, array, axis).map(map), array.shape, axis);
}

function accumulation(combine: (algebra: Algebra, total: Scalar, item: Scalar) => Scalar): Builtin {
  return define("a, axis?", (algebra, [a, axis]) =>
    mapLanes(algebra, a, axis, (lane) => {
      let total = lane[0];
      return lane.map((item, at) => (at === 0 ? item : (total = combine(algebra, total, item))));
    }),
  );
}

const diff = define("a, n?, axis?", (algebra, [a, n, axis]) => {
  const times = toCount(n ?? 1, "the order of diff");
  return mapLanes(algebra, a, axis ?? -1, (lane) => {
    let differences = lane;
    for (let pass = 0; pass < times && differences.length > 0; pass++) {
      const previous = differences;
      algebra.budget.spend(previous.length);
      differences = previous.slice(1).map((item, at) => algebra.subtract(item, previous[at]));
    }
    return differences;
  });
});

const average = define("a, axis?, weights?", (algebra, [a, axis, weights]) => {
  if (weights === null) return reduce(algebra, [a, axis, null], mean);
  const [array, given] = [toArray(algebra.budget, a), toArray(algebra.budget, weights)];
  const isAlongAxis = axis !== null && isSameShape(given.shape, [array.shape[toAxis(axis, array.shape)]]);
  if (!isAlongAxis && !isSameShape(array.shape, given.shape))
    throw new InputError("the weights must have the array's shape, or the length of its axis");
  const lanes =
    isAlongAxis || axis === null ? [given.items] : lanesOf(algebra.budget, given, toAxis(axis, array.shape));
  let next = 0;
  return reduce(algebra, [array, axis, null], (_, lane) => {
    const factors = lanes[next++ % lanes.length];
    return algebra.binary("divide", innerProduct(algebra, factors, lane), algebra.sum(factors));
  });
});

export const REDUCTIONS: Builtins = {
  sum: reduction((algebra, lane) => algebra.sum(lane)),
  prod: reduction((algebra, lane) => algebra.fold("multiply", [1, ...lane])),
  mean: reduction(mean),
  average,
  min: extreme("min"),
  max: extreme("max"),
  amin: extreme("min"),
  amax: extreme("max"),
  ptp: reduction((algebra, lane) =>
    algebra.subtract(extremeOf(algebra, "max", lane), extremeOf(algebra, "min", lane)),
  ),
  var: spread((_, variance) => variance),
  std: spread((algebra, variance) => algebra.unary("sqrt", variance)),
  all: reduction((algebra, lane) => algebra.all(lane)),
  any: reduction((algebra, lane) => algebra.any(lane)),
  count_nonzero: reduction((algebra, lane) => vectorNorm(algebra, lane, 0)),
  "linalg.norm": norm,
  norm,
  cumsum: accumulation((algebra, total, item) => algebra.sum([total, item])),
  cumprod: accumulation((algebra, total, item) => algebra.binary("multiply", total, item)),
  diff,
};
