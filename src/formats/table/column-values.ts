// A column's cells as the numbers that its role calls for.
import { InputError } from "../../text/input-error.js";
import { parseTruth } from "../../text/parse-truth.js";
import { isMissing, isNumber, looksNumeric, readNumbers } from "./cell-numbers.js";
import { bareName, saysFeasible } from "./column-names.js";
import type { RawColumn } from "./raw-table.js";

/** The most numbers that a list of choices is taken to hold, if they do not show it by repeating. */
const MOST_CHOICES = 12;

const parsed = new WeakMap<RawColumn, Float64Array>();

export function numbersOf(column: RawColumn): Float64Array {
  const numbers = parsed.get(column) ?? readNumbers(column.cells(), column.decimalMark(), column.locate);
  parsed.set(column, numbers);
  return numbers;
}

/** For a look at a column that may hold anything. A fault in it is reported only if it is used. */
export function numbersIfAny(column: RawColumn): Float64Array | undefined {
  try {
    const numbers = numbersOf(column);
    return numbers.some(Number.isFinite) ? numbers : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The first cell that keeps a column of mostly numbers from being read. */
export function findSlip(column: RawColumn): InputError | undefined {
  try {
    const cells = column.cells();
    if (cells.filter(isNumber).length > cells.length / 2) numbersOf(column);
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** Whether a column says only if a constraint holds: by true and false or, under a header like `feasible`, 1 and 0. */
export function holdsVerdicts(column: RawColumn): boolean {
  const numbers = numbersIfAny(column);
  if (!numbers) return column.cells().some((cell) => parseTruth(cell) !== undefined);
  return saysFeasible(column.header) && numbers.every((value) => !value || value === 1);
}

/** A constraint's values. True is read as 0, which holds, and false as `failing`. */
export function readConstraint(column: RawColumn, failing: number): Float64Array {
  if (!holdsVerdicts(column)) return numbersOf(column);
  const cells = column.cells();
  if (/viol|infeas|fail|exceed|broken/.test(bareName(column.header))) {
    throw new InputError(
      "true means that a constraint holds, but this header suggests the opposite; write 1 where it is violated and 0 elsewhere",
      column.locate(0),
    );
  }
  const asNumber = (cell: unknown): unknown => {
    const truth = parseTruth(cell);
    return truth === undefined ? cell : truth ? 0 : failing;
  };
  return (
    numbersIfAny(column)?.map((value) => (1 - value) * failing + 0) ??
    readNumbers(cells.map(asNumber), column.decimalMark(), column.locate)
  );
}

export function readViolations(column: RawColumn): Float64Array {
  if (holdsVerdicts(column)) {
    const reason =
      "a violation is an amount; if true means that the constraints hold, name this column in inequalityColumns";
    throw new InputError(reason, column.locate(0));
  }
  const violations = numbersOf(column);
  const row = violations.findIndex((value) => value < 0);
  if (row < 0) return violations;
  const reason = `a violation cannot be negative, but is ${violations[row]}; if this is a constraint's value, name it in inequalityColumns`;
  throw new InputError(reason, column.locate(row));
}

/** Mostly labels, or choices such as 32, 64 and `auto`. A stray label among measurements is a slip. */
export function isCategorical(column: RawColumn): boolean {
  const cells = column.cells();
  const labels = cells.filter((cell) => !looksNumeric(cell)).map(String);
  if (labels.length === 0) return false;
  if (labels.length >= cells.length / 2) return true;
  const numbers = cells.filter((cell) => looksNumeric(cell) && !isMissing(cell));
  const choices = new Set(numbers.map(String)).size;
  const numbersRepeat = choices <= numbers.length / 2;
  return new Set(labels).size < labels.length
    ? numbersRepeat || choices <= MOST_CHOICES
    : numbersRepeat && !labels.some((label) => /\d/.test(label));
}

/** Numbers the labels in the order in which they first appear. */
export function numberLabels(column: RawColumn): { numbers: number[]; labels: string[] } {
  const known = new Map<string, number>();
  const numbers = column.cells().map((label) => {
    const text = String(label).trim();
    if (!known.has(text)) known.set(text, known.size);
    return known.get(text) as number;
  });
  return { numbers, labels: [...known.keys()] };
}
