import type { Shape } from "../../../formats/expression/values/arrays.js";
import type { Key, LabelledArray, Value } from "../../../formats/expression/values/value.js";

/** What a value is. A set of forms is their bitwise union. */
export const Form = {
  scalar: 1,
  array: 2,
  list: 4,
  tuple: 8,
  range: 16,
  generator: 32,
  set: 64,
  dict: 128,
  none: 256,
};
export const SEQUENCES = Form.list | Form.tuple | Form.range | Form.generator;

/** What the scalars in a value are; also a set of bits. */
export const Content = { truth: 1, number: 2, text: 4, constant: 8, varying: 16, undefined: 32 };

/** What holds of all the values that one part of an expression took, at all points within the bounds. */
export interface Facts {
  forms: number;
  /** The forms of a sequence's items and a table's entries, however deep. */
  inner: number;
  contents: number;
  lowest: number;
  highest: number;
  /** The least length along any axis. */
  shortest: number;
  /** The strings, and all the values of the categorical variables that have some. */
  texts: ReadonlySet<Key>;
  // The rest are null where the values differ in them.
  shape: Shape | null;
  axes: number | null;
  labels?: LabelledArray["labels"] | null;
  /** The values of the categorical variables, in the order that gives each its position. */
  category?: readonly Key[] | null;
  only: Value;
}

/** Beyond this, NumPy's integers may overflow. */
export const LARGEST_INTEGER = 2 ** 31 - 1;

/** Of no value at all: merging it changes nothing but what is null where values differ. */
export const NO_FACTS: Facts = {
  forms: 0,
  inner: 0,
  contents: 0,
  lowest: Infinity,
  highest: -Infinity,
  shortest: Infinity,
  texts: new Set(),
  shape: null,
  axes: null,
  only: null,
};

export function mergeFacts(a: Facts, b: Facts): Facts {
  const sameLabels =
    a.labels?.rows === b.labels?.rows && a.labels?.columns === b.labels?.columns && b.labels !== null;
  return {
    forms: a.forms | b.forms,
    inner: a.inner | b.inner,
    contents: a.contents | b.contents,
    lowest: Math.min(a.lowest, b.lowest),
    highest: Math.max(a.highest, b.highest),
    shortest: Math.min(a.shortest, b.shortest),
    texts: unite(a.texts, b.texts),
    shape: shared(a.shape, b.shape),
    axes: a.axes === b.axes ? a.axes : null,
    labels: sameLabels ? a.labels : null,
    category:
      a.category === undefined
        ? b.category
        : b.category === undefined
          ? a.category
          : shared(a.category, b.category),
    only: Object.is(a.only, b.only) ? a.only : null,
  };
}

/** The list, if both are the same one. */
export function shared<Item>(a: readonly Item[] | null, b: readonly Item[] | null): readonly Item[] | null {
  return a === b || (a && a.length === b?.length && a.every((item, at) => item === b[at])) ? a : null;
}

/** Far more strings than a program has room for. Each of them would copy the set. */
const MOST_TEXTS = 2000;

function unite(a: ReadonlySet<Key>, b: ReadonlySet<Key>): ReadonlySet<Key> {
  if (a === b || b.size === 0) return a;
  if (a.size === 0) return b;
  if (a.size > MOST_TEXTS) throw new Unprintable("too many strings");
  return [...b].every((text) => a.has(text)) ? a : new Set([...a, ...b]);
}

/** Says that a construct has no faithful form in NumPy, so that its graph must be printed instead. */
export class Unprintable extends Error {}

export function insist(condition: unknown, construct: string): asserts condition {
  if (!condition) throw new Unprintable(construct);
}

export function is({ forms }: Facts, allowed: number): boolean {
  return (forms & ~allowed) === 0;
}

export function mayBe({ forms }: Facts, some: number): boolean {
  return (forms & some) !== 0;
}

export function holdsOnly({ inner }: Facts, allowed: number): boolean {
  return (inner & ~allowed) === 0;
}

export function has({ contents }: Facts, some: number): boolean {
  return (contents & some) !== 0;
}

/** Whether integer arithmetic can hold every value. */
export function isSmall(facts: Facts): boolean {
  return (
    !has(facts, Content.undefined) && facts.lowest >= -LARGEST_INTEGER && facts.highest <= LARGEST_INTEGER
  );
}

export function mayBeZero({ lowest, highest }: Facts): boolean {
  return !(lowest > 0 || highest < 0);
}
