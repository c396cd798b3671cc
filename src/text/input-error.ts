export interface InputLocation {
  /** Where in the input the fault lies, such as `constraints[2]` or `variables[0].lower`. */
  field?: string;
  /** Counted from 1 within the field's text, or within the line where there is one. */
  column?: number;
  /** Counted from 1 within the file. */
  line?: number;
}

/** A fault in what the user gave us. Its message is safe and meant to be shown to them. */
export class InputError extends Error {
  override readonly name: string = "InputError";

  constructor(
    readonly reason: string,
    readonly location: InputLocation = {},
  ) {
    super(locate(reason, location));
  }
}

/** Input that is well formed but larger than a limit allows. */
export class LimitError extends InputError {
  override readonly name: string = "LimitError";
}

function locate(reason: string, { field, line, column }: InputLocation): string {
  const parts = [field, line && `line ${line}`, column && `column ${column}`].filter(Boolean);
  return parts.length === 0 ? reason : `${parts.join(", ")}: ${reason}`;
}

/** Passes on a reader's faults under the name that the user knows the field by. */
export function renamingField<Value>(
  rename: (field?: string) => string | undefined,
  read: () => Value,
): Value {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const field = rename(error.location.field);
    if (field === error.location.field) throw error;
    const Fault = error.constructor as typeof InputError;
    throw new Fault(error.reason, { ...error.location, field });
  }
}
