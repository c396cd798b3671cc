// Shared with kernels/, so this file keeps to what AssemblyScript can compile too.

/** Each instruction is an opcode, the address of its result column, and then its operands. */
export enum Opcode {
  End,
  /** Address of a number. */
  Fill,
  /** Number of terms, address of their weights, and a column for each. */
  Sum,
  /** A column of bodies, and the address of lower bound, upper bound and tolerance. Adds to the result. */
  AddViolation,
  /** Three columns. */
  Select,
  /** A column of indices, the table's address and its length. */
  Lookup,
  /** Two columns and the number of a JavaScript function, for operations that have no kernel. */
  Host,
  // The rest take two columns; the unary ones ignore the second.
  Multiply,
  Divide,
  Min,
  Max,
  Less,
  LessOrEqual,
  Equal,
  NotEqual,
  Power,
  Abs,
  Sqrt,
  Floor,
  Ceil,
  Trunc,
  Round,
  Sin,
  Cos,
  Exp,
  Log,
}

/** Kernels work on this many points at a time, so columns hold a multiple of it. */
export const BLOCK = 10;
