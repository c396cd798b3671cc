// What text files and worksheets share: rows of cells, between a header and perhaps a footer.
import { isNumber } from "./cell-numbers.js";
import { findSummaries, isSummaryLabel, looseNumbers } from "./summaries.js";

/** Titles may push the header down this far. */
export const MOST_TITLE_LINES = 50;

/** Words that need no proof from the values. */
const SUMMARY = /^(total|sum|mean|average|median|min(imum)?|max(imum)?|std|best):?$/i;

/** Without a label, sums are looked for only in tables of a spreadsheet's size, so that long logs are parsed once. */
const FEWEST_SUMMED_ROWS = 3;
const MOST_SEARCHED_CELLS = 20_000;

export function isBlank(cell: unknown): boolean {
  return cell == null || (typeof cell === "string" && cell.trim() === "");
}

/** How many cells a row has, up to its last that is not blank. */
export function filledWidth(cells: readonly unknown[]): number {
  return cells.findLastIndex((cell) => !isBlank(cell)) + 1;
}

export function looksLikeData(cells: readonly unknown[]): boolean {
  const filled = cells.filter((cell) => !isBlank(cell));
  return filled.length > 1 && filled.filter(isNumber).length > filled.length / 2;
}

/** A header that counts from 0, as pandas names columns, or from 1; perhaps after a column of labels. */
export function isCountingHeader(cells: readonly unknown[]): boolean {
  const names = (isNumber(cells[0]) ? cells : cells.slice(1)).map(String);
  return names.length > 1 && [0, 1].some((first) => names.every((name, at) => name === String(first + at)));
}

export function positionalHeaders(width: number): string[] {
  return Array.from({ length: width }, (_, at) => `column ${at}`);
}

/** Counts the last rows that are notes or totals. */
export function countFooterRows<Row extends readonly unknown[]>(
  rows: readonly Row[],
  isNote: (cells: Row) => boolean,
): number {
  const worded = countWordedRows(rows, isNote);
  return worded + countSummaryRows(rows.slice(0, rows.length - worded));
}

/** The last rows that only their values give away. */
function countSummaryRows(rows: readonly (readonly unknown[])[]): number {
  const hasOddLabel = ([first, ...others]: readonly unknown[]): boolean =>
    (!isNumber(first) && (isNumber(rows[0][0]) || isSummaryLabel(String(first ?? "")))) ||
    others.some((cell) => !isBlank(cell) && isSummaryLabel(String(cell)));
  const last = rows.at(-1);
  const maySum = rows.length > FEWEST_SUMMED_ROWS && rows.length * rows[0].length <= MOST_SEARCHED_CELLS;
  if (!last || !(maySum || hasOddLabel(last))) return 0;

  const columns = Array.from(rows[0], (_, at) => looseNumbers(rows.map((cells) => cells[at])));
  const found = findSummaries(rows.map((_, row) => ({ numbers: columns.map((column) => column[row]) })));
  const end = rows.findLastIndex((_, row) => !found.includes(row)) + 1;
  // An evaluated point may well lie at the mean of the others, but a sum lies beyond them.
  const liesBeyond = (row: number): boolean =>
    columns.some((column) =>
      column.slice(0, end).every((number) => Math.abs(column[row]) > Math.abs(number)),
    );
  const isSure = rows.slice(end).some((cells, at) => hasOddLabel(cells) || liesBeyond(end + at));
  return isSure ? rows.length - end : 0;
}

/** The last rows that start with a word, in a column that is otherwise numbers. */
function countWordedRows<Row extends readonly unknown[]>(
  rows: readonly Row[],
  isNote: (cells: Row) => boolean,
): number {
  const isFooter = (cells: Row): boolean => {
    const first = cells[0];
    if (typeof first !== "string" || isBlank(first) || isNumber(first)) return false;
    return SUMMARY.test(first.trim()) || isNote(cells);
  };
  const last = rows.findLastIndex((cells) => !isFooter(cells));
  if (last < 0) return 0;
  // Under a column of labels, only a line with nothing else on it is surely not a row.
  const isSure = isNumber(rows[last][0]) || rows.slice(last + 1).every((cells) => cells.length === 1);
  return isSure ? rows.length - 1 - last : 0;
}
