import { InputError, type InputLocation } from "../../problem/input-error.js";
import { parseNumber } from "../../problem/text/parse-number.js";
import { quote } from "../../problem/text/shorten.js";

/** What a comma within a number does in this table; "unclear" if it could do either. */
export type CommaRole = "decimal" | "thousands" | "unclear";

const MISSING = /^(|[+-]?nan|n\/?a|null|none|#.*[!?]|#n\/?[av])$/i;
const COMMA_THOUSANDS = /^[+−-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/;
const DOT_THOUSANDS = /^[+−-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/;
const WITH_COMMA = /^[+−-]?[\d.]*,[\d,.]*\d(e[+−-]?\d+)?$/i;

/** Decides from the whole table, because "1,234" alone has two readings. */
export function findCommaRole(cells: Iterable<string>, delimiter: string): CommaRole {
  let [sawComma, sawDecimalPoint] = [false, false];
  for (const cell of cells) {
    const text = cell.trim();
    if (WITH_COMMA.test(text)) {
      if (!COMMA_THOUSANDS.test(text)) return "decimal";
      if (/\.|,.*,/.test(text)) return "thousands";
      sawComma = true;
    } else {
      sawDecimalPoint ||= /^[+−-]?\d*\.\d/.test(text) && !DOT_THOUSANDS.test(text);
    }
  }
  if (sawDecimalPoint || !sawComma) return "thousands";
  // Semicolons are what spreadsheets use where the comma is taken for decimals.
  return delimiter === ";" ? "decimal" : "unclear";
}

export function readNumbers(
  cells: readonly unknown[],
  role: CommaRole,
  locate: (row: number) => InputLocation,
): Float64Array {
  const numbers = new Float64Array(cells.length);
  cells.forEach((cell, row) => {
    const value = typeof cell === "string" ? readText(cell, role) : (cell ?? NaN);
    if (typeof value === "number") numbers[row] = value;
    else
      throw new InputError(
        typeof cell === "string"
          ? String(value)
          : `expected a number, but found ${quote(JSON.stringify(cell))}`,
        locate(row),
      );
  });
  return numbers;
}

/** The number, or why there is none. */
function readText(cell: string, role: CommaRole): number | string {
  const plain = Number(cell);
  if (plain && role !== "decimal") return plain;
  let text = cell.trim().replace(/(?<=\d)[\s'’](?=\d{3}\b)/g, "");
  if (MISSING.test(text)) return NaN;
  if (role === "decimal") {
    if (DOT_THOUSANDS.test(text)) text = text.replaceAll(".", "");
    text = text.replace(",", ".");
  } else if (COMMA_THOUSANDS.test(text)) {
    if (role === "unclear")
      return `the comma in ${quote(cell)} could mark decimals or thousands; use a decimal point`;
    text = text.replaceAll(",", "");
  }
  return parseNumber(text) ?? `expected a number, but found ${quote(cell)}`;
}
