// Picks from tables by name: a dict by its keys, and a table from a CSV file by its labels.
import { InputError } from "../../../text/input-error.js";
import { suggestName } from "../../../text/nearest-name.js";
import { parseNumber } from "../../../text/parse-number.js";
import { quote } from "../../../text/shorten.js";
import { joinWords } from "../../../text/wording.js";
import type { Algebra } from "./algebra.js";
import { broadcast, buildArray, isSameShape, toArray } from "./arrays.js";
import { pickScalar } from "./pick-item.js";
import {
  Category,
  describeValue,
  Dictionary,
  isConstant,
  isScalar,
  isText,
  type Key,
  type Labels,
  type Scalar,
  Sequence,
  Term,
  type Value,
} from "./value.js";

/** The keys that an index can take, and which of them it takes at a point. */
interface Choice {
  keys: readonly Key[];
  position: Scalar;
}

/** A file's keys are all text, so "304" and 304 are one key. */
export function toKey(written: Key): Key {
  return typeof written === "string" ? (parseNumber(written) ?? written.trim()) : written;
}

/** `table[key]`. A vector of keys gives a vector. */
export function lookUpKey(algebra: Algebra, table: Dictionary, key: Value, label: string): Value {
  if (!isScalar(key)) {
    const found = toArray(algebra.budget, key).items.map((item) => lookUpKey(algebra, table, item, label));
    const { shape, items } = toArray(algebra.budget, new Sequence("list", found));
    return buildArray(
      algebra.budget,
      [...toArray(algebra.budget, key).shape, ...shape.slice(1)],
      (at) => items[at],
    );
  }
  const { keys, position } = toChoice(algebra, key, table.entries.size, label);
  return pickValue(
    algebra,
    keys.map((each) => entryOf(table.entries, each, label)),
    position,
    label,
  );
}

/** Records that carry a category's names, as in `{name: steel, cost: 3}`, go by those and not by their order. */
export function keyRecordsBy(
  { budget }: Algebra,
  items: readonly Value[],
  index: Scalar,
): Dictionary | undefined {
  const records = items.filter((item) => item instanceof Dictionary);
  if (!isText(index) || records.length < items.length) return undefined;
  const wanted = index instanceof Category ? index.values : [index];
  budget.spend(records.length * records[0].entries.size);
  const named = nameRecords(records, wanted);
  return named && new Dictionary(named.byName);
}

/** The first field that gives each record a name of its own, one of which is wanted. */
export function nameRecords(
  records: readonly Dictionary[],
  wanted: readonly Key[],
): { field: Key; byName: Map<Key, Value> } | undefined {
  for (const field of records[0].entries.keys()) {
    const byName = new Map<Key, Value>();
    for (const record of records) {
      const name = record.entries.get(field);
      if (typeof name === "string") byName.set(toKey(name), record);
    }
    if (byName.size === records.length && wanted.some((name) => byName.has(toKey(name))))
      return { field, byName };
  }
  return undefined;
}

/** An index in which names have become positions. */
export function toLabelPositions(algebra: Algebra, labels: Labels, index: Value, label: string): Value {
  return broadcast(algebra.budget, [index], ([item]) => {
    if (!isText(item)) return item;
    const { keys, position } = toChoice(algebra, item, labels.size, label);
    return pickScalar(
      algebra,
      keys.map((key) => entryOf(labels, key, label)),
      position,
      label,
    );
  });
}

/** Whether the index is a name, or a categorical variable, that can stand for one of the labels. */
export function isAmong(labels: Labels | undefined, index: Value): boolean {
  if (!labels || !isText(index)) return false;
  return labels.has(toKey(index instanceof Category ? index.values[0] : index));
}

/** A lone name could have picked a row too, but is more often meant for a column. */
export function unknownLabel(name: string, columns: Labels, label: string): InputError {
  const known = [...columns.keys()].map(String);
  const hint = suggestName(name, known, `; its columns are ${joinWords(known.map(quote), 10)}`);
  return new InputError(`${label} has no column or row ${quote(name)}${hint}`);
}

/** One of several values of the same build, by a position that may depend on the variables. */
export function pickValue(
  algebra: Algebra,
  options: readonly Value[],
  position: Scalar,
  label: string,
): Value {
  const { budget } = algebra;
  budget.spend(options.length);
  if (isConstant(position)) return options[Number(position)];
  if (options.every((option) => option instanceof Dictionary)) {
    const shared = [...options[0].entries.keys()].filter((key) =>
      options.every(({ entries }) => entries.has(key)),
    );
    const pick = (key: Key): Value =>
      pickValue(
        algebra,
        options.map(({ entries }) => entries.get(key) ?? null),
        position,
        label,
      );
    budget.spend(options.length * options[0].entries.size);
    return new Dictionary(new Map(shared.map((key) => [key, pick(key)])));
  }
  const arrays = options.map((option) => toArray(budget, option));
  const { shape } = arrays[0];
  if (!arrays.every((array) => isSameShape(array.shape, shape)))
    throw new InputError(`the entries of ${label} must have one shape for a variable to choose between them`);
  return buildArray(budget, shape, (at) =>
    pickScalar(
      algebra,
      arrays.map(({ items }) => items[at]),
      position,
      label,
    ),
  );
}

function toChoice(algebra: Algebra, key: Scalar, entries: number, label: string): Choice {
  if (key instanceof Category) return { keys: key.values, position: key.position };
  if (!(key instanceof Term)) return { keys: [typeof key === "string" ? key : Number(key)], position: 0 };
  const { operation, operands, numbers } = algebra.graph.nodes[key.node];
  if (operation === "lookup") return { keys: numbers, position: new Term(operands[0], false) };
  const { whole, interval } = algebra.extent(key);
  const [lower, upper] = interval;
  if (!whole || !Number.isFinite(upper - lower))
    throw new InputError(
      `a key of ${label} must be a name, a categorical variable or a bounded integer, but is ${describeValue(key)}`,
    );
  // One key more than the table has is enough to find one that it lacks.
  const length = Math.min(upper - lower, entries) + 1;
  return { keys: Array.from({ length }, (_, at) => lower + at), position: algebra.subtract(key, lower) };
}

function entryOf<Entry>(entries: ReadonlyMap<Key, Entry>, key: Key, label: string): Entry {
  const entry = entries.get(toKey(key));
  if (entry !== undefined) return entry;
  const known = [...entries.keys()].map(String);
  const hint = suggestName(
    String(key),
    known,
    known.length > 0 ? `; it has ${joinWords(known.map(quote), 10)}` : "",
  );
  throw new InputError(`${label} has no entry ${quote(String(key))}${hint}`);
}
