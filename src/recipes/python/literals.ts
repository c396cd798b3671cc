/** A float literal that Python reads back as the same number. It may name `np`. */
export function pythonNumber(value: number): string {
  if (Number.isNaN(value)) return "np.nan";
  if (value < 0 || Object.is(value, -0)) return `-${pythonNumber(-value)}`;
  if (value === Infinity) return "np.inf";
  const text = String(value);
  return /[.e]/.test(text) ? text : `${text}.0`;
}

/** A string literal in printable ASCII, so that no text can end it, or depend on the file's encoding. */
export function pythonString(text: string): string {
  const escaped = text.replace(/["\\]/g, "\\$&").replace(/[^ -~]/gu, (character) => {
    const code = (character.codePointAt(0) as number).toString(16);
    return code.length > 4 ? `\\U${code.padStart(8, "0")}` : `\\u${code.padStart(4, "0")}`;
  });
  return `"${escaped}"`;
}

export function pythonBoolean(value: boolean): string {
  return value ? "True" : "False";
}

export function pythonFloats(values: readonly number[]): string {
  return `np.array([${values.map(pythonNumber).join(", ")}])`;
}

/** Matches each literal that `pythonString` makes. */
export const STRING_LITERAL = /"(?:[^"\\]|\\.)*"/g;
