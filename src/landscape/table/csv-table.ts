import Papa from "papaparse";
import { InputError } from "../../problem/input-error.js";
import { normalizeText } from "../../problem/text/decode-text.js";
import { quote } from "../../problem/text/shorten.js";
import { countOf } from "../../problem/wording.js";
import { findCommaRole, readNumbers } from "./cell-numbers.js";
import type { RawTable } from "./raw-table.js";

/** A space stands for any run of blanks, as NumPy's savetxt writes. */
const DELIMITERS = [",", ";", "\t", "|", " "];
const MOST_TITLE_LINES = 50;

/** `rateHeader` says how much a row looks like the header; the rows above the best one are titles. */
export function readCsvTable(source: string, rateHeader: (cells: string[]) => number): RawTable {
  const text = normalizeText(source);
  if (text.includes("\0"))
    throw new InputError("this is binary data, not CSV; save a spreadsheet as CSV first");
  const { delimiter, headerLine, offset } = findHeader(text, rateHeader);
  const [headers, ...records] = splitRows(text.slice(offset), delimiter, headerLine);
  while (headers.at(-1)?.trim() === "") headers.pop();

  const rows: string[][] = [];
  const lines: number[] = [];
  records.forEach((cells, index) => {
    const line = headerLine + 1 + index;
    if (cells.every((cell) => cell.trim() === "") || cells[0].startsWith("# ")) return;
    if (
      cells.length < headers.length ||
      (cells.length > headers.length && cells.slice(headers.length).join("").trim() !== "")
    ) {
      throw new InputError(
        `this row has ${countOf(cells.length, "cell")}, but the header has ${headers.length}`,
        { line },
      );
    }
    rows.push(cells);
    lines.push(line);
  });

  const mayHoldCommas = text.includes(delimiter === "," ? '"' : ",");
  const commaRole = mayHoldCommas ? findCommaRole(rows.flat(), delimiter) : "thousands";
  const cells = (column: number): string[] => rows.map((row) => row[column]);
  const names = headers.map((header) => header.trim());
  return {
    headers: names,
    rowCount: rows.length,
    cells,
    numbers: (column) =>
      readNumbers(cells(column), commaRole, (row) => ({
        field: `the column ${quote(names[column])}`,
        line: lines[row],
      })),
  };
}

function findHeader(
  text: string,
  rateHeader: (cells: string[]) => number,
): { delimiter: string; headerLine: number; offset: number } {
  let best = { rating: -1, delimiter: ",", headerLine: 1, offset: 0 };
  let offset = 0;
  for (const [index, line] of text.split("\n", MOST_TITLE_LINES).entries()) {
    // NumPy writes its header as a comment.
    const start = /^(# *)?/.exec(line)?.[0].length ?? 0;
    for (const delimiter of DELIMITERS) {
      const [cells = []] = Papa.parse<string[]>(collapseBlanks(line.slice(start), delimiter), {
        delimiter,
      }).data;
      // Words of a title must not outdo a header with real delimiters.
      const rating = cells.length < 2 ? 0 : rateHeader(cells) - (delimiter === " " ? 1.5 : -0.1);
      if (line.trim() !== "" && rating > best.rating)
        best = { rating, delimiter, headerLine: index + 1, offset: offset + start };
    }
    offset += line.length + 1;
  }
  if (best.rating < 0) throw new InputError("the table is empty");
  return best;
}

function collapseBlanks(text: string, delimiter: string): string {
  return delimiter === " " ? text.replace(/[ \t]+/g, " ").replace(/^ | $/gm, "") : text;
}

function splitRows(text: string, delimiter: string, firstLine: number): string[][] {
  // Papa Parse takes a quote for one only at the very start of a cell.
  const tidy =
    text.includes('"') && delimiter !== " "
      ? text.replace(/(^|[,;\t|]) +"/gm, '$1"')
      : collapseBlanks(text, delimiter);
  const { data, errors } = Papa.parse<string[]>(tidy, { delimiter, newline: "\n" });
  if (errors.length > 0)
    throw new InputError("a quoted cell is not closed properly", { line: firstLine + (errors[0].row ?? 0) });
  return data.length === 0 ? [[]] : data;
}
