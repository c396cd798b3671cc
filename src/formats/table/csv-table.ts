import Papa from "papaparse";
import { InputError } from "../../text/input-error.js";
import { normalizeText } from "../../text/decode-text.js";
import { quote } from "../../text/shorten.js";
import { countOf } from "../../text/wording.js";
import { type DecimalMark, provenMark } from "./cell-numbers.js";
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
  let markOfTable: DecimalMark | undefined;
  const columns = headers.map((written, column) => {
    const header = written.trim();
    const cells = (): string[] => rows.map((row) => row[column]);
    return {
      header,
      cells,
      // A column's own numbers decide if they can, so that a stray comma elsewhere changes nothing.
      decimalMark: () =>
        mayHoldCommas
          ? (provenMark(cells()) ?? (markOfTable ??= likelyMark(rows.flat(), delimiter)))
          : "point",
      locate: (row: number) => ({ field: `the column ${quote(header)}`, line: lines[row] }),
    };
  });
  return { columns, rowCount: rows.length };
}

function likelyMark(cells: readonly string[], delimiter: string): DecimalMark {
  const proven = provenMark(cells);
  // Between commas, one quoted "64,32" is more likely a list than proof that 1.125 means 1125.
  if (delimiter === ",") return proven === "point" ? proven : "unclear";
  // Semicolons are what spreadsheets use where the comma is taken for decimals.
  return (
    proven ?? (delimiter === ";" && cells.some((cell) => /^\W*\d+,\d+\s*$/.test(cell)) ? "comma" : "unclear")
  );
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
