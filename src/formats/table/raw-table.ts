import { InputError, type InputLocation, LimitError } from "../../text/input-error.js";
import type { DecimalMark } from "./cell-numbers.js";

/** A column as it was written, before we know what it means. */
export interface RawColumn {
  header: string;
  /** The header of the column of lists or records that this one was taken from. */
  parent?: string;
  cells(): readonly unknown[];
  decimalMark(): DecimalMark;
  locate(row: number): InputLocation;
}

export interface RawTable {
  columns: RawColumn[];
  rowCount: number;
}

/** A column of lists or records, such as `x` or `params`, stands for one column for each of their entries. */
export function spreadColumns(columns: readonly RawColumn[], mostColumns: number): RawColumn[] {
  const spread: RawColumn[] = [];
  for (const column of columns) {
    const entries = column.cells().map(entriesOf);
    const example = entries.find((cell) => cell !== undefined);
    const keys = example && Object.keys(example);
    if (spread.length + (keys?.length ?? 1) > mostColumns)
      throw new LimitError(`the table has more than ${mostColumns} columns`);
    if (!keys) spread.push(column);
    else for (const key of keys) spread.push(entryColumn(column, entries, keys, key));
  }
  return spread;
}

/** In CSV, Python writes a list as "[1, 2]", a tuple as "(1, 2)" and an array as "[1 2]". */
function entriesOf(cell: unknown): object | undefined {
  if (typeof cell !== "string") return typeof cell === "object" && cell !== null ? cell : undefined;
  const isList = cell[0] === "[" ? cell.endsWith("]") : cell[0] === "(" && /, |,\)$/.test(cell);
  return isList
    ? cell
        .slice(1, -1)
        .split(/[\s,]+/)
        .filter(Boolean)
    : undefined;
}

function entryColumn(
  column: RawColumn,
  entries: readonly (object | undefined)[],
  keys: readonly string[],
  key: string,
): RawColumn {
  const { header } = column;
  const suffix = /^\d+$/.test(key) ? (keys.length === 1 ? "" : `[${key}]`) : `.${key}`;
  // Checked only when read, as a ragged column does no harm unless it is used.
  const cells = (): unknown[] => {
    const written = column.cells();
    return entries.map((cell, row) => {
      if (cell ? Object.keys(cell).length === keys.length && key in cell : !written[row])
        return cell && (Reflect.get(cell, key) as unknown);
      throw new InputError(
        `must have the same ${keys.length} entries as in the other rows`,
        column.locate(row),
      );
    });
  };
  return {
    header: header + suffix,
    parent: header,
    cells,
    decimalMark: () => "unclear",
    locate: column.locate,
  };
}
