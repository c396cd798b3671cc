import { InputError, LimitError } from "../../text/input-error.js";
import type { Located } from "./syntax/tree.js";

// Code that works on values throws without a location; the callers that know one add it on the way out.

export function atColumn<Result>({ column }: Located, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw withLocation(error, "column", column);
  }
}

export function inField<Result>(field: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw withLocation(error, "field", field);
  }
}

function withLocation(error: unknown, part: "column" | "field", value: number | string): unknown {
  if (!(error instanceof InputError) || error.location[part] !== undefined) return error;
  const Kind = error instanceof LimitError ? LimitError : InputError;
  return new Kind(error.reason, { ...error.location, [part]: value });
}

/** Each kind of nesting has its limit, but all of them at once can still be more than the stack holds. */
export function withinStack<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (error instanceof RangeError && error.message.includes("call stack"))
      throw new LimitError("the expressions are nested too deep to read");
    throw error;
  }
}
