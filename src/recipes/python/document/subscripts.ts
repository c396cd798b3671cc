import { nameRecords } from "../../../formats/expression/values/look-up.js";
import {
  Dictionary,
  type LabelledArray,
  type Labels,
  Sequence,
} from "../../../formats/expression/values/value.js";
import { ATOM, atom, within } from "../precedence.js";
import { asArray, asInteger, asPositions, call, type Code, INT, literal, type Typed } from "./code.js";
import { Content, Form, has, holdsOnly, insist, is, mayBe, SEQUENCES } from "./facts.js";
import type { Names } from "./names.js";
import { insistOnPlainTexts } from "./operators.js";

/** A slice is already printed. */
export type Index = Code | string;

export interface SubscriptContext {
  names: Names;
  /** The identifiers of the lists of categories' values, and of the tables of labels' positions. */
  identifiers: ReadonlyMap<object, string>;
}

export function printSubscript(target: Code, indices: readonly Index[], context: SubscriptContext): Typed {
  const { facts } = target;
  const [first] = indices;
  if (is(facts, Form.dict)) return lookUp(target, indices, context);
  insist(!mayBe(facts, Form.dict), "an index into both tables and arrays");
  insist(facts.labels !== null || !indices.some(isText), "an index into tables with different labels");
  if (facts.labels) return pickLabelled(target, facts.labels, facts.axes === 2, indices, context);
  if (mayBe(facts, SEQUENCES) && indices.length === 1) {
    if (typeof first === "string") return { ...at(target, [first]), columns: target.columns };
    if (is(first.facts, Form.scalar)) {
      if (isText(first) && facts.inner & Form.dict) return pickRecord(target, first, context);
      insistOnSameItems(target, first);
      return at(target, [toPositions(first, undefined, context)]);
    }
  }
  if (indices.length === 1 && typeof first !== "string" && mayBe(first.facts, Form.tuple))
    insist(
      first.types === INT && !has(first.facts, Content.truth | Content.text | Content.undefined),
      "a tuple of indices",
    );
  // Our evaluator checks no index where there is nothing to pick.
  const arePlain = indices.every((index) => typeof index === "string" || is(index.facts, Form.none));
  insist(facts.shortest > 0 || arePlain, "an index into an empty array");
  return at(
    asArray(target),
    indices.map((index) => toPositions(index, undefined, context)),
  );
}

function at(target: Typed, indices: readonly string[]): Typed {
  return { ...atom(`${within(target, ATOM)}[${indices.join(", ")}]`), types: target.types };
}

function isText(index: Index): index is Code {
  return typeof index !== "string" && has(index.facts, Content.text);
}

/** Where a variable chooses between lists, we give an array and Python a list. */
function insistOnSameItems(target: Code, index: Code): void {
  insist(
    !has(index.facts, Content.varying) || (target.facts.inner & SEQUENCES) === 0,
    "a choice between lists",
  );
}

/** What `print` makes of a scalar, or the list of what it makes of each item of a vector. */
function forEach(index: Code, { names }: SubscriptContext, print: (item: string) => string): string {
  if (is(index.facts, Form.scalar)) return print(index.text);
  insist(index.facts.axes === 1 && index.facts.shortest > 0, "a matrix of names");
  const item = names.claim("key");
  return `[${print(item)} for ${item} in ${within(index, ATOM)}]`;
}

function toPositions(index: Index, labels: Labels | undefined, context: SubscriptContext): string {
  if (typeof index === "string") return index;
  const { facts } = index;
  if (is(facts, Form.none)) return "None";
  if (!has(facts, Content.text)) return asPositions(index).text;
  insist(!has(facts, Content.number | Content.truth), "names and numbers as one index");
  if (labels) {
    insistOnPlainTexts(facts);
    return forEach(index, context, (item) => `${context.identifiers.get(labels)}[${item}]`);
  }
  insist(facts.category, "categories with different values as one index");
  const values =
    context.identifiers.get(facts.category) ??
    `[${facts.category.map((value) => literal(value).text).join(", ")}]`;
  return forEach(index, context, (item) => `${values}.index(${item})`);
}

function lookUp(table: Code, keys: readonly Index[], context: SubscriptContext): Typed {
  const [key] = keys;
  insist(
    keys.every((each) => typeof each !== "string"),
    "a slice after a key",
  );
  for (const each of keys) {
    insistOnPlainTexts(each.facts);
    insistOnSameItems(table, each);
    insist(!has(each.facts, Content.undefined), "a key that may be undefined");
  }
  if (keys.length > 1) {
    const areScalars = keys.every(({ facts }) => is(facts, Form.scalar));
    insist(areScalars && holdsOnly(table.facts, Form.dict | Form.scalar), "keys and indices together");
    return keys.reduce<Typed>((entry, each) => at(entry, [each.text]), table);
  }
  const found = forEach(key as Code, context, (item) => at(table, [item]).text);
  if (is(keys[0].facts, Form.scalar)) return { ...atom(found), types: table.types };
  return asArray({ ...atom(found), types: table.types, facts: { ...table.facts, forms: Form.list } });
}

/** Records that carry names go by those, and others by their order. */
function pickRecord(list: Code, name: Code, context: SubscriptContext): Typed {
  const { only } = list.facts;
  insist(
    only instanceof Sequence && only.items.every((item) => item instanceof Dictionary),
    "several lists of records",
  );
  insistOnSameItems(list, name);
  const wanted = [...name.facts.texts];
  const named = nameRecords(only.items, wanted);
  if (!named) return at(list, [toPositions(name, undefined, context)]);
  insistOnPlainTexts(list.facts);
  insist(
    wanted.every((text) => named.byName.has(text)),
    "records that go by different fields",
  );
  const record = context.names.claim("record");
  const test = `${record}[${literal(named.field).text}] == ${within(name, ATOM)}`;
  return call("next", [`${record} for ${record} in ${within(list, ATOM)} if ${test}`], list.types);
}

/** The first index is the row, unless it names a column and no row. */
function pickLabelled(
  table: Typed,
  { rows, columns, corner }: LabelledArray["labels"],
  isMatrix: boolean,
  indices: readonly Index[],
  context: SubscriptContext,
): Typed {
  if (indices.length === 0) return table;
  const [first, ...rest] = indices;
  const texts = isText(first) ? [...first.facts.texts] : [];
  if (rows && corner !== undefined && texts.includes(corner)) {
    insist(texts.length === 1, "the rows' names among other columns");
    const names = call("np.array", [`list(${context.identifiers.get(rows)})`, "dtype=object"], 0);
    insist(
      [...rows.keys()].every((key) => typeof key === "string"),
      "rows named by numbers",
    );
    return pickLabelled(names, {}, false, rest, context);
  }
  const namesRow = texts.every((text) => rows?.has(text));
  if (columns && !namesRow && isText(first)) {
    insist(
      is(first.facts, Form.scalar) && !texts.some((text) => rows?.has(text)),
      "names of rows and of columns",
    );
    const column = isMatrix ? at(table, [":", toPositions(first, columns, context)]) : table;
    return pickLabelled(column, { rows }, false, rest, context);
  }
  const addsAxis = indices.some((index) => typeof index !== "string" && is(index.facts, Form.none));
  return at(
    table,
    indices.map((index, axis) => toPositions(index, addsAxis ? undefined : [rows, columns][axis], context)),
  );
}

export function printSlice(parts: readonly (Code | undefined)[]): string {
  return parts.map((part) => (!part || is(part.facts, Form.none) ? "" : asInteger(part).text)).join(":");
}
