/** Null is a value that is missing or undefined. */
export type Cell = string | number | null;

/** A table's columns in order: each one's name, and how to read it from a row. */
export type Columns<Row> = Record<string, (row: Row) => Cell>;

export interface ExportFile {
  /** Relative to the export's folder. */
  path: string;
  text: string;
}

export function cellsOf<Row>(rows: readonly Row[], columns: Columns<Row>): Cell[][] {
  const readers = Object.values(columns);
  return rows.map((row) => readers.map((read) => read(row)));
}
