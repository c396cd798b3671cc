// Python's set and dict.
import { InputError } from "../../../text/input-error.js";
import type { Algebra } from "../values/algebra.js";
import { iterate, toArray } from "../values/arrays.js";
import { areSame } from "../values/compare.js";
import { toKey } from "../values/look-up.js";
import {
  describeValue,
  Dictionary,
  isConstant,
  isScalar,
  isText,
  type Key,
  NdArray,
  type Scalar,
  Sequence,
  type Value,
  ValueSet,
} from "../values/value.js";
import { STEPS_PER_LIST } from "../budget.js";
import { sortScalars } from "./ordering.js";
import { type Builtin, type Builtins, define } from "./signature.js";

function isKey(value: Value): value is Key | boolean {
  return isConstant(value) || typeof value === "string";
}

function toSet(items: readonly Value[]): ValueSet {
  if (!items.every(isKey)) return new ValueSet(items, true);
  return new ValueSet(
    [...new Set(items.map((item) => (typeof item === "string" ? item : Number(item))))],
    false,
  );
}

/** How many members a set has. Numbers are sorted, which takes far fewer comparisons than all pairs. */
export function countDistinct(algebra: Algebra, { items, mayRepeat }: ValueSet): Scalar {
  if (!mayRepeat) return items.length;
  if (items.every(isScalar) && !items.some(isText)) {
    const rising = sortScalars(algebra, items);
    return algebra.sum(
      rising.map((item, at) => (at === 0 ? 1 : algebra.binary("notEqual", rising[at - 1], item))),
    );
  }
  algebra.budget.foreseeOperations(items.length ** 2, `comparing ${items.length} values in pairs`);
  algebra.budget.spend(items.length ** 2);
  return algebra.sum(
    items.map((item, at) =>
      algebra.not(algebra.any(items.slice(0, at).map((other) => areSame(algebra, item, other)))),
    ),
  );
}

export const unique = define("ar", (algebra, [array]) => {
  const set = toSet(toArray(algebra.budget, array).items);
  if (set.mayRepeat) return set;
  return new NdArray([set.items.length], sortScalars(algebra, set.items as Scalar[]));
});

export const COLLECTIONS: Builtins = {
  set: define("iterable", ({ budget }, [iterable]) => toSet(iterate(budget, iterable))),
  dict: define("iterable", ({ budget }, [pairs]) => {
    if (pairs instanceof Dictionary) return pairs;
    const entries = iterate(budget, pairs).map((pair): [Key, Value] => {
      const parts = iterate(budget, pair);
      const [key, value] = parts;
      if (parts.length === 2 && isKey(key))
        return [toKey(typeof key === "string" ? key : Number(key)), value];
      throw new InputError("each entry of a dict is a constant name or number, and a value");
    });
    const table = new Dictionary(new Map(entries));
    budget.checkNesting(table.depth);
    return table;
  }),
};

function view(itemOf: (key: Key, value: Value) => Value): Builtin {
  return define("table", ({ budget }, [table]) => {
    if (!(table instanceof Dictionary))
      throw new InputError(`expected a table by name, but found ${describeValue(table)}`);
    budget.spend(table.entries.size * STEPS_PER_LIST);
    return new Sequence(
      "list",
      Array.from(table.entries, ([key, value]) => itemOf(key, value)),
    );
  });
}

export const DICTIONARY_METHODS: Builtins = {
  keys: view((key) => key),
  values: view((_, value) => value),
  items: view((key, value) => new Sequence("tuple", [key, value])),
};
