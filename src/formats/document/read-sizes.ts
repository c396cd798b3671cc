// A variable's shape, and its bounds and step for each element. Each is a number, a list or an expression.
import { inField } from "../expression/locate.js";
import { broadcastReader, reserveShape, type Shape, toArray } from "../expression/values/arrays.js";
import {
  describeShape,
  describeValue,
  isConstant,
  NdArray,
  Sequence,
  type Value,
} from "../expression/values/value.js";
import { InputError } from "../../text/input-error.js";
import type { Constants } from "./constants.js";
import { isNumeral, readNumber, wrongType } from "./fields.js";

/** A number or an array of them, in which `fallback` stands for what is left empty. */
export function readNumbers(
  written: unknown,
  field: string,
  constants: Constants,
  fallback?: number,
): NdArray {
  const { budget } = constants;

  function read(part: unknown, path: string, depth: number): Value {
    if (!Array.isArray(part))
      return typeof part === "string" && !isNumeral(part)
        ? constants.evaluate(part, path)
        : readNumber(part ?? fallback, path);
    budget.checkNesting(depth);
    return new Sequence(
      "list",
      Array.from(part, (item, at) => read(item, `${path}[${at}]`, depth + 1)),
    );
  }

  return inField(field, () => {
    const { shape, items } = toArray(budget, read(written, field, 1) ?? fallback ?? null);
    const numbers = items.map((item) => {
      if (isConstant(item) && !Number.isNaN(item)) return Number(item);
      throw new InputError(`expected a number, but found ${describeValue(item)}`);
    });
    return new NdArray(shape, numbers);
  });
}

export function readShape(written: unknown, field: string, constants: Constants): Shape {
  const { shape, items } = readNumbers(written, field, constants);
  if (shape.length > 1 || items.length === 0)
    throw wrongType("a size, or a list of them such as [2, 3]", written, field);
  const lengths = items.map(Number);
  const misfit = lengths.find((length) => !Number.isInteger(length) || length < 1);
  if (misfit !== undefined) throw wrongType("a whole number of at least 1", misfit, field);
  inField(field, () =>
    reserveShape(
      constants.budget,
      lengths.map(() => 1),
    ),
  );
  return lengths;
}

/** The number for each element of a variable. A matrix takes a row or a column of them, as NumPy broadcasts. */
export function spreadOver(shape: Shape, numbers: NdArray, field: string): (position: number) => number {
  const offset = shape.length - numbers.shape.length;
  const fits =
    offset >= 0 &&
    numbers.shape.every(
      (length, axis) => length === shape[offset + axis] || (length === 1 && shape.length > 1),
    );
  if (fits) return broadcastReader(numbers, shape) as (position: number) => number;
  throw new InputError(
    shape.length === 1 && offset === 0
      ? `expected ${shape[0]} bounds, as the size says, but found ${numbers.items.length}`
      : `the variable is ${describeShape(shape)}, but this is ${describeShape(numbers.shape)}`,
    { field },
  );
}
