// Cuts the text of a CSV parameter into rows, and tells whether the first is a header.
import Papa from "papaparse";
import type { Budget } from "../expression/budget.js";
import { isNumber, looksNumeric } from "../table/cell-numbers.js";
import { normalizeText } from "../../text/decode-text.js";
import { InputError } from "../../text/input-error.js";
import { countOf } from "../../text/wording.js";

export interface Row {
  cells: string[];
  line: number;
}

export function splitRows(source: string, budget: Budget): { rows: Row[]; separator: string } {
  const text = normalizeText(source);
  if (text.includes("\0"))
    throw new InputError("this is binary data, not CSV; save a spreadsheet as CSV first");
  const sample = text.slice(0, 65_536).replace(/"[^"]*"|^#.*|^```.*/gm, "");
  const lines = sample.split("\n").filter((line) => line.trim() !== "");
  // A mark in only a few lines is part of their text.
  const isInMost = (mark: string): boolean =>
    2 * lines.filter((line) => line.includes(mark)).length >= lines.length;
  const delimiter = ["\t", ";", "|", ","].find(isInMost) ?? " ";
  const isBlankSeparated = delimiter === " " && /\d +[-+.\d]/.test(sample);
  const tidy = isBlankSeparated ? text.replace(/ +/g, " ").replace(/^ | $/gm, "") : text;
  const separator = delimiter === " " && !isBlankSeparated ? "," : delimiter;
  let cells = 0;
  for (let at = 0; at < tidy.length; at++) cells += Number(tidy[at] === separator || tidy[at] === "\n");
  budget.reserve(cells);

  const { data, errors } = Papa.parse<string[]>(tidy, { delimiter: separator, newline: "\n" });
  if (errors.length > 0)
    throw new InputError("a quoted cell is not closed properly", { line: 1 + (errors[0].row ?? 0) });
  const rows = data
    .map((written, at) => ({ cells: written.map((cell) => cell.trim()), line: at + 1 }))
    .filter(({ cells }) => cells.some(Boolean) && !/^(#( |$)|```|sep=)/.test(cells[0]));
  if (rows.length === 0) throw new InputError("the table is empty");
  const isTitle = ({ cells }: Row): boolean => !looksNumeric(cells[0]) && !cells.slice(1).some(Boolean);
  rows.splice(
    0,
    Math.max(
      0,
      rows.findIndex((row) => !isTitle(row) && (row.cells.length > 1 || row === rows[0])),
    ),
  );
  // Spreadsheets pad rows with empty cells.
  const width = rows[0].cells.findLastIndex(Boolean) + 1;
  for (const { cells, line } of rows) {
    if (cells.length < width || cells.slice(width).some(Boolean))
      throw new InputError(`this row has ${countOf(cells.length, "cell")}, but the first has ${width}`, {
        line,
      });
    cells.length = width;
  }
  return { rows, separator };
}

export function hasHeader([{ cells, line }, second]: readonly Row[]): boolean {
  const [corner, ...others] = cells;
  const namesRows = second !== undefined && !looksNumeric(second.cells[0]);
  if (!namesRows && mayBeDataWithSlip(cells)) throw headerOrData(line);
  if (corner === "" || !others.every(looksNumeric)) return true;
  if (!looksNumeric(corner) && (!namesRows || others.length === 0)) return true;
  const mayNumberColumns = others.length > 0 && cells.every((cell, at) => cell === String(at));
  if (!namesRows && !mayNumberColumns) return false;
  throw headerOrData(line);
}

/** All numbers but one, and not rising whole numbers, as the years or the column numbers of a header are. */
function mayBeDataWithSlip(cells: readonly string[]): boolean {
  const numbers = cells.filter(isNumber).map(Number);
  const countsUp = numbers.every(
    (number, at) => Number.isInteger(number) && (at === 0 || number > numbers[at - 1]),
  );
  return numbers.length === cells.length - 1 && !countsUp;
}

function headerOrData(line: number): InputError {
  return new InputError(
    "the first row could be a header or data; say which, as in {file: data.csv, header: false}",
    { line },
  );
}
