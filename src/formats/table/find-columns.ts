import { InputError } from "../../text/input-error.js";
import { suggestName } from "../../text/nearest-name.js";
import { quote } from "../../text/shorten.js";
import { listColumns, plain } from "./column-names.js";
import type { RawColumn } from "./raw-table.js";

/** The name of a column of lists stands for all its entries. A number that is no name is a position. */
export function findColumns(columns: readonly RawColumn[], name: string, field: string): RawColumn[] {
  for (const spell of [String, plain]) {
    const found = columns.filter(({ header, parent = header }) =>
      [header, parent].some((known) => spell(known) === spell(name)),
    );
    if (found.length > 0) return found;
  }
  const [, first, last = first] = /^\s*(\d+)(?:-(\d+))?\s*$/.exec(name) ?? [];
  if (+first <= +last && +last < columns.length) return columns.slice(+first, +last + 1);
  const headers = columns.map(({ header }) => header);
  const hint = first
    ? `; positions run from 0 to ${columns.length - 1}`
    : suggestName(name, headers, `; it has ${listColumns(columns)}`);
  throw new InputError(`the table has no column ${quote(name)}${hint}`, { field });
}
