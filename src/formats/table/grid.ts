// What text files and worksheets share: rows of cells, between a header and perhaps a footer.
import { isNumber } from "./cell-numbers.js";

/** Titles may push the header down this far. */
export const MOST_TITLE_LINES = 50;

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

/** Counts the last rows that are notes or totals. They start with a word, in a column that is otherwise numbers. */
export function countFooterRows<Row extends readonly unknown[]>(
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
