import { InputError } from "../../../text/input-error.js";
import { suggestName } from "../../../text/nearest-name.js";
import { parseNumber } from "../../../text/parse-number.js";
import { STEPS_PER_LIST } from "../budget.js";
import type { ComparisonOperator } from "../syntax/tree.js";
import type { Algebra } from "./algebra.js";
import { broadcast, iterate, toArray } from "./arrays.js";
import { notElementwise } from "./operators.js";
import {
  Category,
  describeValue,
  Dictionary,
  isScalar,
  NdArray,
  type Scalar,
  Sequence,
  Term,
  toScalar,
  type Value,
  ValueSet,
} from "./value.js";

export type ElementwiseComparison = Exclude<ComparisonOperator, "in" | "not in">;

/** A comparison's truth, or an array of them. */
export function compare(algebra: Algebra, operator: ComparisonOperator, a: Value, b: Value): Value {
  if (operator === "in") return contains(algebra, b, a);
  if (operator === "not in") return algebra.not(contains(algebra, b, a));
  const sequence = a instanceof Sequence ? a : b instanceof Sequence ? b : undefined;
  if (!sequence || a instanceof NdArray || b instanceof NdArray)
    return broadcast(algebra.budget, [a, b], ([x, y]) => compareScalars(algebra, operator, x, y));
  if (isScalar(a) || isScalar(b) || (operator !== "==" && operator !== "!="))
    throw notElementwise(operator, sequence.type);
  const same = areSame(algebra, a, b);
  return operator === "==" ? same : algebra.not(same);
}

export function compareScalars(
  algebra: Algebra,
  operator: ElementwiseComparison,
  a: Scalar,
  b: Scalar,
): Scalar {
  switch (operator) {
    case "<":
      return algebra.binary("less", a, b);
    case "<=":
      return algebra.binary("lessOrEqual", a, b);
    case ">":
      return algebra.binary("less", b, a);
    case ">=":
      return algebra.binary("lessOrEqual", b, a);
    case "==":
      return areEqual(algebra, a, b);
    case "!=":
      return algebra.not(areEqual(algebra, a, b));
  }
}

function contains(algebra: Algebra, container: Value, item: Value): Scalar {
  if (container instanceof NdArray && container.shape.length > 1)
    return algebra.any(toArray(algebra.budget, compare(algebra, "==", container, item)).items);
  const sought = item instanceof Sequence ? item : toScalar(item, 'the left of "in"', "; use np.isin");
  const members = container instanceof ValueSet ? new Sequence("list", container.items) : container;
  return algebra.any(iterate(algebra.budget, members).map((member) => areSame(algebra, sought, member)));
}

/** Python's equality of whole values, by which a list never equals a tuple. */
export function areSame(algebra: Algebra, a: Value, b: Value): Scalar {
  if (a instanceof Dictionary || b instanceof Dictionary)
    throw new InputError("tables by name cannot be compared");
  if (a instanceof ValueSet && b instanceof ValueSet) {
    return algebra.all([
      ...a.items.map((item) => contains(algebra, b, item)),
      ...b.items.map((item) => contains(algebra, a, item)),
    ]);
  }
  if (!(a instanceof Sequence && b instanceof Sequence))
    return areEqual(algebra, toScalar(a, "each item compared"), toScalar(b, "each item compared"));
  if (a.type !== b.type || a.items.length !== b.items.length) return false;
  algebra.budget.spend(a.items.length + STEPS_PER_LIST);
  return algebra.all(a.items.map((item, position) => areSame(algebra, item, b.items[position])));
}

function areEqual(algebra: Algebra, a: Scalar, b: Scalar): Scalar {
  if (a instanceof Category) return hasValue(algebra, a, b);
  if (b instanceof Category) return hasValue(algebra, b, a);
  if (typeof a === "string" && typeof b === "string") return a === b;
  return algebra.binary("equal", unquote(a, b), unquote(b, a));
}

/** A variable whose values are "304" and "316" holds numbers, and still compares with what was written. */
function unquote(scalar: Scalar, other: Scalar): Scalar {
  return typeof scalar === "string" && other instanceof Term ? (parseNumber(scalar) ?? scalar) : scalar;
}

function hasValue(algebra: Algebra, { name, position, values }: Category, other: Scalar): Scalar {
  algebra.budget.spend(values.length);
  if (other instanceof Category) {
    const positions = new Map(values.map((value, at) => [value, at]));
    const translated = algebra.lookup(
      other.values.map((value) => positions.get(value) ?? -1),
      other.position,
    );
    return algebra.binary("equal", position, translated);
  }
  const found = values.findIndex((value) => value === other);
  if (found >= 0) return algebra.binary("equal", position, found);
  const hint = typeof other === "string" ? suggestName(other, values.map(String)) : "";
  throw new InputError(`${describeValue(other)} is not one of the values of ${name}${hint}`);
}
