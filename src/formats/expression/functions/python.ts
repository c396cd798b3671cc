// Python's own functions and those of `math`, where they are not NumPy's under the same name.
import { InputError } from "../../../text/input-error.js";
import { parseNumber } from "../../../text/parse-number.js";
import { STEPS_PER_LIST } from "../budget.js";
import type { Algebra } from "../values/algebra.js";
import { broadcast, iterate, toArray } from "../values/arrays.js";
import { applyOperator } from "../values/operators.js";
import { isScalar, NdArray, Sequence, toInteger, toScalar, type Value, ValueSet } from "../values/value.js";
import { COLLECTIONS, countDistinct } from "./collections.js";
import { countUp } from "./construction.js";
import { cast, euclideanLength, hypotenuse, logarithmToBase } from "./elementwise.js";
import { sorted } from "./ordering.js";
import { extremeOf, REDUCTIONS } from "./reductions.js";
import { type Builtin, type Builtins, define } from "./signature.js";

/** Adds the items of a list one to another, so that a list of vectors gives a vector. */
export const sumOfItems = define("iterable, start?", (algebra, [iterable, start]) => {
  if (iterable instanceof NdArray && iterable.shape.length > 1)
    throw new InputError(
      "sum of a matrix adds its rows in Python, but all its entries in NumPy; write np.sum(A) or np.sum(A, axis=0)",
    );
  const items = isScalar(iterable) ? [iterable] : iterate(algebra.budget, iterable);
  return broadcast(algebra.budget, start === null ? items : [start, ...items], (terms) => algebra.sum(terms));
});

export const productOfItems = define("iterable", (algebra, [iterable]) =>
  broadcast(algebra.budget, [1, ...iterate(algebra.budget, iterable)], (factors) =>
    algebra.fold("multiply", factors),
  ),
);

function extreme(operation: "min" | "max"): Builtin {
  return define("values, ...", (algebra, values) => {
    const [only] = values;
    if (values.length === 1 && !(only instanceof Sequence))
      return REDUCTIONS[operation].apply(algebra, [only, null, null]);
    const items = values.length === 1 ? iterate(algebra.budget, only) : values;
    const hint = `; use np.${operation}imum(a, b) element by element, or np.${operation}(a) for one number`;
    return extremeOf(
      algebra,
      operation,
      items.map((item) => toScalar(item, `each value in ${operation}`, hint)),
    );
  });
}

function tuples({ budget }: Algebra, columns: readonly (readonly Value[])[]): Sequence {
  const length = columns.reduce((shortest, column) => Math.min(shortest, column.length), Infinity);
  budget.spend(length * (columns.length + STEPS_PER_LIST));
  const rows = new Sequence(
    "generator",
    Array.from(
      { length },
      (_, row) =>
        new Sequence(
          "tuple",
          columns.map((column) => column[row]),
        ),
    ),
  );
  budget.checkNesting(rows.depth);
  return rows;
}

const conversion = (type: string): Builtin => define("x", (algebra, [x]) => cast(algebra, x, type));

const collection = (type: "list" | "tuple"): Builtin =>
  define("iterable", ({ budget }, [iterable]) => new Sequence(type, iterate(budget, iterable)));

export const MATH: Builtins = {
  log: logarithmToBase,
  hypot: hypotenuse,
  fsum: sumOfItems,
  dist: define("p, q", (algebra, values) => {
    const [p, q] = values.map((value) => toArray(algebra.budget, value));
    return euclideanLength(algebra, toArray(algebra.budget, applyOperator(algebra, "-", p, q)).items);
  }),
};

export const PYTHON: Builtins = {
  ...COLLECTIONS,
  sorted,
  sum: sumOfItems,
  min: extreme("min"),
  max: extreme("max"),
  int: conversion("int"),
  float: define("x", (algebra, [x]) =>
    cast(algebra, typeof x === "string" ? (parseNumber(x) ?? x) : x, "float"),
  ),
  bool: conversion("bool"),
  list: collection("list"),
  tuple: collection("tuple"),
  len: define("obj", (algebra, [value]) => {
    if (value instanceof ValueSet) return countDistinct(algebra, value);
    if (value instanceof NdArray) return value.shape[0];
    return (value instanceof Sequence ? value.items : iterate(algebra.budget, value)).length;
  }),
  range: define(
    "start, stop?, step?",
    (algebra, values) =>
      new Sequence(
        "range",
        countUp(algebra, values, (value) => toInteger(value, "each argument of range")).items,
      ),
  ),
  reversed: define(
    "sequence",
    ({ budget }, [sequence]) => new Sequence("generator", iterate(budget, sequence).toReversed()),
  ),
  zip: define("iterable, ...", (algebra, values) =>
    tuples(
      algebra,
      values.map((value) => iterate(algebra.budget, value)),
    ),
  ),
  enumerate: define("iterable, start?", (algebra, [iterable, start]) => {
    const items = iterate(algebra.budget, iterable);
    const first = toInteger(start ?? 0, "the start of enumerate");
    return tuples(algebra, [items.map((_, position) => first + position), items]);
  }),
};
