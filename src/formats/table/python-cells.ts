// pandas writes a cell that holds a Python object as that object prints.

const SCALAR = /\b(?:np|numpy)\.(?:float|u?int|longdouble|str_|bool_?)\d*\(([^()]*)\)/g;
const ARRAY = /\b(?:array|tensor)\(([^()=]*?)(?:, ?\w+=[^()]*)?\)/g;

/** `np.float64(1.5)` becomes `1.5`, and `array([1., 2.])` becomes `[1., 2.]`. */
export function unwrapNumpy(text: string): string {
  return text.includes("(") ? text.replace(SCALAR, "$1").replace(ARRAY, "$1") : text;
}

/** The entries of a list "[1, 2]", a tuple "(1, 2)", an array "[1 2]" or a flat dictionary "{'a': 1}". */
export function pythonEntries(cell: string): object | undefined {
  const text = unwrapNumpy(cell);
  if (text[0] === "{" && text.endsWith("}")) {
    const pairs = text
      .slice(1, -1)
      .split(/,\s*(?=['"])/)
      .map((pair) => /^\s*['"]([^'"]+)['"]:([^[{]*)$/.exec(pair));
    return pairs.every((pair) => pair !== null)
      ? Object.fromEntries(pairs.map(([, key, value]) => [key, value.trim()]))
      : undefined;
  }
  const isList = text[0] === "[" ? text.endsWith("]") : text[0] === "(" && /, |,\)$/.test(text);
  return isList ? (text.slice(1, -1).match(/'[^']*'|[^\s,[\]]+/g) ?? []) : undefined;
}
