import type { Definition, Expression, Located } from "./syntax/tree.js";
import type { Value } from "./values/value.js";

/** An item of a recurrence, which may be a row of further elements. */
export interface ListPlace {
  definition: Definition;
  /** −1 stands for the whole list. */
  position: number;
  formula: Expression;
}

/** Watches an evaluator at work. What stands in a loop or a function is noted each time that it is evaluated. */
export interface Observer {
  /** An expression's value, or the value so far after a suffix or a link of a product or a power. */
  noteValue(part: Located, value: Value): void;
  /** The expression is being read as constraints. */
  noteExpansion(expression: Expression): void;
  noteReads(reader: ListPlace, read: readonly ListPlace[]): void;
  /** Work that would show it more. Reading leaves that undone, so that being observed never makes a document fail. */
  noteUnseen(show: () => void): void;
}
