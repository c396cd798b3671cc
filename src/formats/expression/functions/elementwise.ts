import {
  type BinaryOperation,
  UNARY_OPERATIONS,
  type UnaryOperation,
} from "../../../problem/graph/operations.js";
import { InputError } from "../../../text/input-error.js";
import type { Algebra } from "../values/algebra.js";
import { broadcast, toArray } from "../values/arrays.js";
import { compare } from "../values/compare.js";
import { flatten } from "../values/axes.js";
import { type Scalar, toInteger, type Value } from "../values/value.js";
import { type Builtin, type Builtins, define } from "./signature.js";

function elementwise(
  signature: string,
  apply: (algebra: Algebra, scalars: readonly Scalar[]) => Scalar,
): Builtin {
  return define(signature, (algebra, values) =>
    broadcast(algebra.budget, values, (scalars) => apply(algebra, scalars)),
  );
}

const unary = (operation: UnaryOperation): Builtin =>
  elementwise("x", (algebra, [x]) => algebra.unary(operation, x));
const binary = (operation: BinaryOperation): Builtin =>
  elementwise("x1, x2", (algebra, [a, b]) => algebra.binary(operation, a, b));
const scaled = (factor: number): Builtin => elementwise("x", (algebra, [x]) => algebra.sum([x], [factor]));

export function euclideanLength(algebra: Algebra, scalars: readonly Scalar[]): Scalar {
  return algebra.unary("sqrt", algebra.sum(scalars.map((x) => algebra.binary("multiply", x, x))));
}

/** Converts to the type that a `dtype` names. */
export function cast(algebra: Algebra, value: Value, type: Value): Value {
  if (typeof type !== "string" || !/^(float(64)?|int(32|64)?|bool)$/.test(type))
    throw new InputError("the type must be float, int or bool");
  return broadcast(algebra.budget, [value], ([x]) => {
    if (type === "bool") return algebra.truth(x);
    return type.startsWith("int") ? algebra.unary("trunc", x) : algebra.sum([x]);
  });
}

const round = define("a, decimals?", (algebra, [a, decimals]) => {
  const digits = toInteger(decimals ?? 0, "the number of decimals");
  const scale = 10 ** Math.abs(digits);
  const [there, back] = digits > 0 ? (["multiply", "divide"] as const) : (["divide", "multiply"] as const);
  return broadcast(algebra.budget, [a], ([x]) => {
    if (digits === 0) return algebra.unary("round", x);
    return algebra.binary(back, algebra.unary("round", algebra.binary(there, x, scale)), scale);
  });
});

/** Also `log(x, base)`, which NumPy lacks. */
export const logarithmToBase = define("x, base?", (algebra, [value, base]) =>
  base === null
    ? ELEMENTWISE.log.apply(algebra, [value])
    : broadcast(algebra.budget, [value, base], ([x, b]) =>
        algebra.binary("divide", algebra.unary("log", x), algebra.unary("log", b)),
      ),
);

export const hypotenuse = elementwise("x1, ...", euclideanLength);

export const ELEMENTWISE: Builtins = {
  ...Object.fromEntries(Object.keys(UNARY_OPERATIONS).map((name) => [name, unary(name as UnaryOperation)])),
  absolute: unary("abs"),
  fabs: unary("abs"),
  arcsin: unary("asin"),
  arccos: unary("acos"),
  arctan: unary("atan"),
  arcsinh: unary("asinh"),
  arccosh: unary("acosh"),
  arctanh: unary("atanh"),
  rint: unary("round"),
  fix: unary("trunc"),
  round,
  around: round,
  negative: scaled(-1),
  radians: scaled(Math.PI / 180),
  deg2rad: scaled(Math.PI / 180),
  degrees: scaled(180 / Math.PI),
  rad2deg: scaled(180 / Math.PI),
  square: elementwise("x", (algebra, [x]) => algebra.binary("multiply", x, x)),
  reciprocal: elementwise("x", (algebra, [x]) => algebra.binary("divide", 1, x)),
  exp2: elementwise("x", (algebra, [x]) => algebra.binary("power", 2, x)),
  add: elementwise("x1, x2", (algebra, pair) => algebra.sum(pair)),
  subtract: elementwise("x1, x2", (algebra, [a, b]) => algebra.subtract(a, b)),
  multiply: binary("multiply"),
  divide: binary("divide"),
  floor_divide: binary("floorDivide"),
  power: binary("power"),
  float_power: binary("power"),
  pow: binary("power"),
  mod: binary("modulo"),
  remainder: binary("modulo"),
  fmod: binary("remainder"),
  arctan2: binary("atan2"),
  atan2: binary("atan2"),
  minimum: binary("min"),
  maximum: binary("max"),
  hypot: elementwise("x1, x2", euclideanLength),
  logical_and: elementwise("x1, x2", (algebra, pair) => algebra.all(pair)),
  logical_or: elementwise("x1, x2", (algebra, pair) => algebra.any(pair)),
  logical_xor: elementwise("x1, x2", (algebra, [a, b]) =>
    algebra.binary("notEqual", algebra.truth(a), algebra.truth(b)),
  ),
  logical_not: elementwise("x", (algebra, [x]) => algebra.not(x)),
  where: elementwise("condition, x, y", (algebra, [condition, x, y]) => algebra.select(condition, x, y)),
  clip: define("a, a_min, a_max", (algebra, [a, lower, upper]) => {
    const raised = lower === null ? a : ELEMENTWISE.maximum.apply(algebra, [a, lower]);
    return upper === null ? raised : ELEMENTWISE.minimum.apply(algebra, [raised, upper]);
  }),
  isin: define("element, test_elements", (algebra, [element, tests]) => {
    const members = flatten(toArray(algebra.budget, tests));
    return broadcast(algebra.budget, [element], ([x]) => compare(algebra, "in", x, members) as Scalar);
  }),
};
