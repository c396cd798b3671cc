import { Reals } from "../arrays";
import { columns, entries, rowStart } from "./state";

export function dotRow(row: i32, vector: Reals): f64 {
  const places = columns;
  const values = entries;
  let total: f64 = 0;
  for (let at = rowStart[row], end = rowStart[row + 1]; at < end; at++)
    total += values[at] * vector[places[at]];
  return total;
}

export function addRow(row: i32, weight: f64, vector: Reals): void {
  const places = columns;
  const values = entries;
  for (let at = rowStart[row], end = rowStart[row + 1]; at < end; at++)
    vector[places[at]] += weight * values[at];
}
