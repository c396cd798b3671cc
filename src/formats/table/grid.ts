// What text files and worksheets share: rows of cells, between a header and perhaps a footer.
import { isNumber } from "./cell-numbers.js";
import { findSummaries, isSummaryLabel, looseNumbers } from "./summaries.js";

/** Titles may push the header down this far. */
export const MOST_TITLE_LINES = 50;

/** Words that need no proof from the values. */
const SUMMARY = /^(total|sum|mean|average|median|min(imum)?|max(imum)?|std|best):?$/i;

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

/** The last rows that only their values give away. An evaluated point may lie at the centre, so the label must be odd too. */
function countSummaryRows(rows: readonly (readonly unknown[])[]): number {
  const isOdd = ([label]: readonly unknown[]): boolean =>
    !isNumber(label) && (isNumber(rows[0][0]) || isSummaryLabel(String(label ?? "")));
  const count = rows.length - 1 - rows.findLastIndex((cells) => !isOdd(cells));
  if (count === 0) return 0;
  const columns = Array.from(rows[0], (_, at) => looseNumbers(rows.map((cells) => cells[at])));
  const found = findSummaries(rows.map((_, row) => ({ numbers: columns.map((column) => column[row]) })));
  return found.filter((row) => row >= rows.length - count).length;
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
