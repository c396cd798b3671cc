import { InputError, type InputLocation } from "../../text/input-error.js";
import { parseNumber } from "../../text/parse-number.js";
import { quote } from "../../text/shorten.js";
import { unwrapNumpy } from "./python-cells.js";

/** What marks decimals; the other sign may group thousands. */
export type DecimalMark = "point" | "comma" | "unclear";

const MISSING = /^(|[+-]?nan|n\/?a|<na>|null|none|#.*[!?]|#n\/?[av])$/i;
const COMMA_THOUSANDS = /^[+−-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/;
const DOT_THOUSANDS = /^[+−-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/;
const NUMERAL = /^[+−-]?[\d.,]*\d(e[+−-]?\d+)?$/i;

/** The mark that the cells leave no doubt of; "unclear" if they use both. "1,234" and "1.234" prove nothing. */
export function provenMark(cells: readonly string[]): DecimalMark | undefined {
  const proven = new Set<DecimalMark>();
  for (const cell of cells) {
    const text = cell.trim();
    if (!NUMERAL.test(text)) continue;
    const [comma, point] = [text.lastIndexOf(","), text.lastIndexOf(".")];
    if (comma > point && (point >= 0 || !COMMA_THOUSANDS.test(text))) proven.add("comma");
    else if (point > comma && (comma >= 0 || !DOT_THOUSANDS.test(text))) proven.add("point");
    else if (comma > text.indexOf(",")) proven.add("point");
  }
  return proven.size > 1 ? "unclear" : [...proven][0];
}

/** The mark of a whole table, for a column that proves none. */
export function likelyMark(cells: readonly string[], delimiter: string): DecimalMark {
  const proven = provenMark(cells);
  // Between commas, one quoted "64,32" is more likely a list than proof that 1.125 means 1125.
  if (delimiter === ",") return proven === "point" ? proven : "unclear";
  // Semicolons are what spreadsheets use where the comma is taken for decimals.
  return (
    proven ?? (delimiter === ";" && cells.some((cell) => /^\W*\d+,\d+\s*$/.test(cell)) ? "comma" : "unclear")
  );
}

export function readNumbers(
  cells: readonly unknown[],
  mark: DecimalMark,
  locate: (row: number) => InputLocation,
): Float64Array {
  const numbers = new Float64Array(cells.length);
  cells.forEach((cell, row) => {
    const value = typeof cell === "string" ? readText(cell, mark) : (cell ?? NaN);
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

export function isMissing(cell: unknown): boolean {
  return cell == null || (typeof cell === "string" && MISSING.test(cell.trim()));
}

/** Whether a cell holds a number, with either decimal mark. NaN counts, but an empty cell does not. */
export function isNumber(cell: unknown): boolean {
  if (typeof cell !== "string") return typeof cell === "number";
  return cell.trim() !== "" && looksNumeric(cell);
}

/** Whether a cell stands for a number or is empty, rather than a label. */
export function looksNumeric(cell: unknown): boolean {
  return typeof cell === "string"
    ? typeof readText(cell, "point") === "number" || NUMERAL.test(cell.trim()) || cell[0] === "="
    : typeof cell !== "boolean";
}

/** The number, or why there is none. */
function readText(cell: string, mark: DecimalMark): number | string {
  const plain = Number(cell);
  if (plain && mark !== "comma") return plain;
  let text = unwrapNumpy(cell)
    .trim()
    .replace(/(?<=\d)[\s'’](?=\d{3}\b)/g, "");
  if (MISSING.test(text)) return NaN;
  if (text[0] === "=")
    return `the formula ${quote(cell)} has no saved value; recalculate the file in a spreadsheet program, and save it`;
  if (mark === "comma") {
    if (DOT_THOUSANDS.test(text)) text = text.replaceAll(".", "");
    text = text.replace(",", ".");
  } else if (text.includes(",") && NUMERAL.test(text)) {
    if (mark === "unclear")
      return `the comma in ${quote(cell)} could mark decimals or thousands; use a decimal point throughout`;
    if (COMMA_THOUSANDS.test(text)) text = text.replaceAll(",", "");
  }
  return parseNumber(text) ?? `expected a number, but found ${quote(cell)}`;
}
