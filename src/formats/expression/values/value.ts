import type { NodeId } from "../../../problem/graph/graph.js";
import { InputError } from "../../../text/input-error.js";
import { quote } from "../../../text/shorten.js";

/** A number that depends on the variables. */
export class Term {
  constructor(
    readonly node: NodeId,
    /** Whether it is the 0 or 1 of a comparison, which masks where a number would index. */
    readonly isTruth: boolean,
  ) {}
}

/** A categorical variable with text among its values. */
export class Category {
  constructor(
    readonly name: string,
    readonly position: Term,
    readonly values: readonly (number | string)[],
  ) {}
}

/** Constants stay plain, so that only what depends on the variables reaches the graph. */
export type Numeric = number | boolean | Term;
export type Scalar = Numeric | string | Category;

/** A NumPy array, with its items in row-major order. */
export class NdArray {
  constructor(
    readonly shape: readonly number[],
    readonly items: readonly Scalar[],
  ) {}
}

/** One of Python's own sequences, whose operators are not an array's. */
export class Sequence {
  readonly depth: number;

  constructor(
    readonly type: "list" | "tuple" | "range" | "generator" | "set" | "dict",
    readonly items: readonly Value[],
  ) {
    this.depth = depthOf(items);
  }
}

/** Python's set. Where members depend on the variables, some of the items may turn out to be equal. */
export class ValueSet extends Sequence {
  constructor(
    items: readonly Value[],
    readonly mayRepeat: boolean,
  ) {
    super("set", items);
  }
}

export type Key = number | string;

/** Python's dict: a table by name. As a sequence it is its keys. */
export class Dictionary extends Sequence {
  override readonly depth: number;

  constructor(readonly entries: ReadonlyMap<Key, Value>) {
    super("dict", [...entries.keys()]);
    this.depth = depthOf([...entries.values()]);
  }
}

function depthOf(items: readonly Value[]): number {
  return (
    1 +
    items.reduce<number>((most, item) => (item instanceof Sequence ? Math.max(most, item.depth) : most), 0)
  );
}

/** The position of each name along an axis. */
export type Labels = ReadonlyMap<Key, number>;

/** A table from a CSV file: a matrix, or one column, whose rows and columns can also be picked by name. */
export class LabelledArray extends NdArray {
  constructor(
    shape: readonly number[],
    items: readonly Scalar[],
    readonly labels: {
      rows?: Labels;
      columns?: Labels;
      /** The header above the rows' names. */ corner?: string;
    },
  ) {
    super(shape, items);
  }
}

/** What an expression stands for; null is Python's None. An array here has at least one axis. */
export type Value = Scalar | NdArray | Sequence | null;

export function isScalar(value: Value): value is Scalar {
  return value !== null && !(value instanceof NdArray) && !(value instanceof Sequence);
}

export function isConstant(value: Value): value is number | boolean {
  return typeof value === "number" || typeof value === "boolean";
}

export function isTruth(value: Value): boolean {
  return typeof value === "boolean" || (value instanceof Term && value.isTruth);
}

export function isText(value: Value): value is string | Category {
  return typeof value === "string" || value instanceof Category;
}

export function describeShape(shape: readonly number[]): string {
  if (shape.length === 0) return "a single number";
  if (shape.length === 1) return `a vector of size ${shape[0]}`;
  return `${shape.length === 2 ? "a matrix" : "an array"} of shape (${shape.join(", ")})`;
}

export function describeValue(value: Value): string {
  if (value === null) return "None";
  if (value instanceof NdArray) return describeShape(value.shape);
  if (value instanceof Dictionary) return "a table by name";
  if (value instanceof Sequence) return `a ${value.type} of length ${value.items.length}`;
  if (value instanceof Category) return `the categorical variable ${value.name}`;
  if (value instanceof Term) return "a number that depends on the variables";
  return typeof value === "string" ? `the text ${quote(value)}` : `the number ${Number(value)}`;
}

/** A number fixed before any point is known. `role` begins the error: "a slice's step". */
export function toConstant(value: Value, role: string): number {
  if (isConstant(value) && Number.isFinite(Number(value))) return Number(value);
  throw new InputError(`${role} must be a finite constant, but is ${describeValue(value)}`);
}

export function toInteger(value: Value, role: string): number {
  const number = toConstant(value, role);
  if (Number.isInteger(number)) return number;
  throw new InputError(`${role} must be a whole number, but is ${number}`);
}

export function toCount(value: Value, role: string): number {
  const count = toInteger(value, role);
  if (count >= 0) return count;
  throw new InputError(`${role} must not be negative, but is ${count}`);
}

/** The scalar itself, or the only item of an array. */
export function toScalar(value: Value, role: string, hint = ""): Scalar {
  if (isScalar(value)) return value;
  if (value instanceof NdArray && value.items.length === 1) return value.items[0];
  throw new InputError(`${role} must be a single number, but is ${describeValue(value)}${hint}`);
}

/** The graph's nodes for those of the values that depend on the variables. */
export function distinctNodes(values: readonly Value[]): Set<NodeId> {
  return new Set(values.filter((value) => value instanceof Term).map(({ node }) => node));
}
