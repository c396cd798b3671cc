import Papa from "papaparse";
import { InputError } from "../../text/input-error.js";
import { quote } from "../../text/shorten.js";
import { countOf } from "../../text/wording.js";
import { type DecimalMark, isMissing, isNumber, likelyMark, provenMark } from "./cell-numbers.js";
import type { HeaderRater } from "./column-names.js";
import { COMMENT_MARK, findLayout, tidyCells } from "./csv-layout.js";
import { countFooterRows, filledWidth, isBlank } from "./grid.js";
import type { RawTable } from "./raw-table.js";

/** The blank tells a comment from a cell such as `#N/A` or `#12`. */
const COMMENT_LINE = /^(?:#+|%+|\/\/+)(?: .*)?$/m;
const QUOTED_CELL_OR_COMMENT = new RegExp(`(?<=^|[,;\\t| ])((?:"[^"]*")+)|${COMMENT_LINE.source}`, "gm");

export function readCsvTable(text: string, rateHeader: HeaderRater): RawTable {
  if (text.includes("\0")) throw new InputError("this is binary data, not CSV, JSON or an xlsx workbook");
  const { headers, isHeaderless, delimiter, linesAbove } = findLayout(text, rateHeader);
  const fits = (cells: readonly string[]): boolean =>
    cells.length >= headers.length && filledWidth(cells) <= headers.length;

  const rows: string[][] = [];
  const lines: number[] = [];
  splitRows(text, delimiter, linesAbove).forEach((cells, index) => {
    if (cells.every(isBlank) || (!fits(cells) && !isMissing(cells[0]) && COMMENT_MARK.test(cells[0]))) return;
    rows.push(cells);
    lines.push(linesAbove + 1 + index);
  });
  // Between blanks, a sentence may have as many words as the table has columns.
  const isSentence = (cells: readonly string[]): boolean =>
    delimiter === " " && cells.filter(isNumber).length <= cells.length / 2;
  const footerRows = countFooterRows(
    rows,
    (cells) => !isMissing(cells[0]) && (!fits(cells) || isSentence(cells)),
  );
  rows.length -= footerRows;
  const odd = rows.findIndex((cells) => !fits(cells));
  if (odd >= 0) {
    throw new InputError(
      `this row has ${countOf(rows[odd].length, "cell")}, but the ${isHeaderless ? "first" : "header"} has ${headers.length}`,
      { line: lines[odd] },
    );
  }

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
  return { columns, rowCount: rows.length, isHeaderless, footerRows };
}

function splitRows(text: string, delimiter: string, linesAbove: number): string[][] {
  const start = text.split("\n", linesAbove).reduce((length, line) => length + line.length + 1, 0);
  const rest = text.slice(start);
  const body = tidyCells(
    COMMENT_LINE.test(rest) ? rest.replace(QUOTED_CELL_OR_COMMENT, "$1") : rest,
    delimiter,
  );
  const { data, errors } = Papa.parse<string[]>(body, { delimiter, newline: "\n" });
  if (errors.length === 0) return data;
  throw new InputError("a quoted cell is not closed properly", {
    line: linesAbove + 1 + (errors[0].row ?? 0),
  });
}
