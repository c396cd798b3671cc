/** Where a matrix has entries: those of row i lie from `rowStart[i]` up to `rowStart[i + 1]`, in ascending `columns`. */
export interface SparseRows {
  rowStart: Int32Array;
  columns: Int32Array;
}

export function toSparseRows(columnsOfRows: readonly (readonly number[])[]): SparseRows {
  const rowStart = new Int32Array(columnsOfRows.length + 1);
  columnsOfRows.forEach(({ length }, row) => (rowStart[row + 1] = rowStart[row] + length));
  const columns = new Int32Array(rowStart[columnsOfRows.length]);
  columnsOfRows.forEach((own, row) => columns.set(own, rowStart[row]));
  return { rowStart, columns };
}

export function columnsOf({ rowStart, columns }: SparseRows, row: number): Int32Array {
  return columns.subarray(rowStart[row], rowStart[row + 1]);
}

/** The index of an entry, or −1 if there is none. */
export function findEntry({ rowStart, columns }: SparseRows, row: number, column: number): number {
  for (let start = rowStart[row], end = rowStart[row + 1]; start < end;) {
    const middle = (start + end) >> 1;
    if (columns[middle] === column) return middle;
    if (columns[middle] < column) start = middle + 1;
    else end = middle;
  }
  return -1;
}

/** The columns that these rows use, in groups of which no two share a row (Curtis, Powell and Reid 1974). */
export function groupColumns(pattern: SparseRows, rows: readonly number[]): number[][] {
  const rowsOfColumn = new Map<number, number[]>();
  for (const row of rows) {
    for (const column of columnsOf(pattern, row))
      if (!rowsOfColumn.get(column)?.push(row)) rowsOfColumn.set(column, [row]);
  }
  const groups: { columns: number[]; rows: Set<number> }[] = [];
  for (const [column, own] of rowsOfColumn) {
    let group = groups.find((candidate) => !own.some((row) => candidate.rows.has(row)));
    if (!group) groups.push((group = { columns: [], rows: new Set() }));
    group.columns.push(column);
    for (const row of own) group.rows.add(row);
  }
  return groups.map(({ columns }) => columns);
}
