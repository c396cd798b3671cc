import { InputError } from "../../../text/input-error.js";
import type { Algebra } from "./algebra.js";
import { offsetOf, sizeOf, stridesOf } from "./arrays.js";
import { Category, isConstant, type Scalar, type Term, toInteger } from "./value.js";

export interface Axis {
  /** What errors call the array. */
  label: string;
  /** Which axis this is, where the array has several. */
  number?: number;
  length: number;
  stride: number;
}

/** A constant index, counted from the start. */
export function resolveIndex(value: Scalar, axis: Omit<Axis, "stride">): number {
  const index = toInteger(value, "an index");
  if (index >= -axis.length && index < axis.length) return index < 0 ? index + axis.length : index;
  const written =
    axis.number === undefined && !axis.label.includes(" ") ? `${axis.label}[${index}]` : `index ${index}`;
  throw new InputError(`${written} is out of range: ${describeAxis(axis)}`);
}

/** The item at one index for each axis, any of which may depend on the variables. */
export function pickItem(
  algebra: Algebra,
  items: readonly Scalar[],
  start: number,
  axes: readonly Axis[],
  indices: readonly Scalar[],
): Scalar {
  let offset = start;
  const openAxes: Axis[] = [];
  const openIndices: Scalar[] = [];
  indices.forEach((index, at) => {
    const axis = axes[at];
    if (isConstant(index) || typeof index === "string") offset += resolveIndex(index, axis) * axis.stride;
    else {
      openAxes.push(axis);
      openIndices.push(resolveVariableIndex(algebra, index, axis));
    }
  });
  if (openAxes.length === 0) return items[offset];

  const shape = openAxes.map(({ length }) => length);
  const strides = openAxes.map(({ stride }) => stride);
  algebra.budget.reserve(sizeOf(shape));
  const table = Array.from(
    { length: sizeOf(shape) },
    (_, at) => items[offset + offsetOf(at, shape, strides)],
  );
  return pickScalar(algebra, table, algebra.sum(openIndices, stridesOf(shape)), axes[0].label);
}

/** `table[index]`, for an index that is known to lie within the table. */
export function pickScalar(algebra: Algebra, table: readonly Scalar[], index: Scalar, label: string): Scalar {
  if (isConstant(index)) return table[Number(index)];
  if (table.every((item) => typeof item === "string")) {
    const positions = new Map([...new Set(table)].map((text, at) => [text, at]));
    const position = algebra.lookup(
      table.map((text) => positions.get(text) as number),
      index,
    );
    return new Category(label, position as Term, [...positions.keys()]);
  }
  if (table.every(isConstant)) return algebra.lookup(table.map(Number), index);
  return table.reduce((otherwise, item, at) =>
    algebra.select(algebra.binary("equal", index, at), item, otherwise),
  );
}

export function resolveVariableIndex(algebra: Algebra, value: Scalar, axis: Axis): Scalar {
  const index = value instanceof Category ? value.position : value;
  const { whole, interval } = algebra.extent(index);
  const [lower, upper] = interval;
  if (!whole)
    throw new InputError(
      "an index must be a whole number, but this one can be a fraction; make the variable an integer, or use int(...)",
    );
  if (lower < -axis.length || upper >= axis.length)
    throw new InputError(
      `this index can run from ${lower} to ${upper}, which is out of range: ${describeAxis(axis)}`,
    );
  return lower < 0 ? algebra.binary("modulo", index, axis.length) : index;
}

function describeAxis({ label, number, length }: Omit<Axis, "stride">): string {
  const subject = number === undefined ? label : `axis ${number} of ${label}`;
  if (length === 0) return `${subject} is empty`;
  return `${subject} has size ${length} and indices start at 0, so the last is ${length - 1}`;
}
