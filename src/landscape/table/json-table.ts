import { InputError, LimitError } from "../../problem/input-error.js";
import { suggestName } from "../../problem/text/nearest-name.js";
import { quote } from "../../problem/text/shorten.js";
import { readNumbers } from "./cell-numbers.js";
import type { RawTable } from "./raw-table.js";

/** Reads a list of records, a list of lists under a header row, or an object of columns. */
export function readJsonTable(samples: object, mostColumns: number): RawTable {
  const columns = Array.isArray(samples) ? columnsOfRows(samples) : Object.entries(samples);
  const rowCount = Array.isArray(columns[0]?.[1]) ? columns[0][1].length : 0;
  const headers: string[] = [];
  const readers: (() => unknown[])[] = [];
  for (const [name, cells] of columns) {
    if (!Array.isArray(cells) || cells.length !== rowCount) {
      throw new InputError(`every column must be a list as long as the first, but ${quote(name)} is not`, {
        field: "samples",
      });
    }
    const width = commonWidth(name, cells);
    if (headers.length + (width ?? 1) > mostColumns)
      throw new LimitError(`the table has more than ${mostColumns} columns`);
    for (let at = 0; at < (width ?? 1); at++) {
      headers.push(width === undefined || width === 1 ? name : `${name}[${at}]`);
      readers.push(() => (width === undefined ? cells : cells.map((cell: unknown[] | null) => cell?.[at])));
    }
  }
  return {
    headers,
    rowCount,
    cells: (column) => readers[column](),
    numbers: (column) =>
      readNumbers(readers[column](), "unclear", (row) => ({ field: `samples[${row}].${headers[column]}` })),
  };
}

/** A column of lists, such as `x`, stands for as many columns as each list is long. */
function commonWidth(name: string, cells: readonly unknown[]): number | undefined {
  const width = cells.find(Array.isArray)?.length;
  const odd =
    width === undefined
      ? -1
      : cells.findIndex((cell) => cell !== null && (!Array.isArray(cell) || cell.length !== width));
  if (odd >= 0)
    throw new InputError(`must be a list of ${width}, as in the other rows`, {
      field: `samples[${odd}].${name}`,
    });
  return width;
}

function columnsOfRows(rows: unknown[]): [string, unknown][] {
  const odd = rows.findIndex((row) => typeof row !== "object" || row === null);
  if (odd >= 0)
    throw new InputError("must be a row, with a value for each column", { field: `samples[${odd}]` });
  const [first = {}, ...rest] = rows as Record<string, unknown>[];
  const keys = Object.keys(first);
  const known = new Set(keys);
  rest.forEach((row, index) => {
    const own = Object.keys(row);
    const stray = own.find((key) => !known.has(key));
    const field = `samples[${index + 1}]`;
    if (stray)
      throw new InputError(`the first row has no ${quote(stray)}${suggestName(stray, keys)}`, { field });
    if (own.length < keys.length) {
      throw new InputError(
        `${quote(keys.find((key) => !Object.hasOwn(row, key)) ?? "")} is missing; null marks a failed value`,
        { field },
      );
    }
  });
  const hasHeaderRow = Array.isArray(first);
  const records = hasHeaderRow ? rest : (rows as Record<string, unknown>[]);
  return keys.map((key) => [hasHeaderRow ? String(first[key]) : key, records.map((row) => row[key])]);
}
