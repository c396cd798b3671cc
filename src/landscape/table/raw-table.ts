/** A table as it was written, before we know what its columns mean. */
export interface RawTable {
  headers: string[];
  rowCount: number;
  /** A column's cells, as they were written. */
  cells(column: number): unknown[];
  /** The same as numbers, with NaN for an empty or failed value. Throws on anything else. */
  numbers(column: number): Float64Array;
}
