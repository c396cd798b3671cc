import type { ProblemLimits } from "../../problem/limits.js";
import { InputError, type InputLocation, LimitError } from "../../text/input-error.js";
import type { DecimalMark } from "./cell-numbers.js";
import type { TableOptions } from "./column-names.js";
import { pythonEntries } from "./python-cells.js";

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
  /** The columns are named after their positions. */
  isHeaderless?: boolean;
  /** How many notes and totals were left out below the rows. */
  footerRows?: number;
  sheet?: string;
  /** How the table itself says that it is to be read, as a journal does. */
  options?: TableOptions;
}

/** Allows for an objective, a violation and a walk beside the variables and constraints. */
export function checkWidth(width: number, { variables, constraints }: ProblemLimits): void {
  const most = variables + constraints + 3;
  if (width > most) throw new LimitError(`the table has more than ${most} columns`);
}

/** A column of lists or records, such as `x` or `params`, stands for one column for each of their entries. */
export function spreadColumns(columns: readonly RawColumn[], limits: ProblemLimits): RawColumn[] {
  const spread: RawColumn[] = [];
  for (const column of columns) {
    const entries = column.cells().map(entriesOf);
    const example = entries.find((cell) => cell !== undefined);
    const keys = example && Object.keys(example);
    checkWidth(spread.length + (keys?.length ?? 1), limits);
    if (!keys) spread.push(column);
    else for (const key of keys) spread.push(entryColumn(column, entries, keys, key));
  }
  return spread;
}

function entriesOf(cell: unknown): object | undefined {
  if (typeof cell === "string") return pythonEntries(cell);
  return typeof cell === "object" && cell !== null ? cell : undefined;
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
