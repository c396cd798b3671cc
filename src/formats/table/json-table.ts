import { InputError } from "../../text/input-error.js";
import { suggestName } from "../../text/nearest-name.js";
import { quote } from "../../text/shorten.js";
import type { RawTable } from "./raw-table.js";

type NamedColumn = [header: string, cells: unknown];

/** Reads a list of records, a list of lists under a header row, an object of columns, or what pandas writes. */
export function readJsonTable(samples: object): RawTable {
  const { columns: headers, data } = samples as Record<string, unknown>;
  const rows = Array.isArray(headers) && Array.isArray(data) ? [headers, ...data] : samples;
  const named = Array.isArray(rows) ? columnsOfRows(rows) : Object.entries(rows);
  let rowCount: number | undefined;
  const columns = named.map(([header, written]) => {
    if (typeof written !== "object" || written === null)
      throw new InputError("must be a list", { field: `samples.${header}` });
    // Also a typed array, or an object by row number.
    const cells: unknown[] = Object.values(written);
    rowCount ??= cells.length;
    if (cells.length !== rowCount) {
      throw new InputError(`has ${cells.length} values, but the first column has ${rowCount}`, {
        field: `samples.${header}`,
      });
    }
    return {
      header,
      cells: () => cells,
      decimalMark: () => "unclear" as const,
      locate: (row: number) => ({ field: `samples[${row}].${header}` }),
    };
  });
  return { columns, rowCount: rowCount ?? 0 };
}

function columnsOfRows(rows: unknown[]): NamedColumn[] {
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
