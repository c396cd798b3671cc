import { createHash } from "node:crypto";
import { numbersIfAny } from "./column-values.js";
import type { RawColumn } from "./raw-table.js";

/** Columns with fewer values than this, such as true and false, can be alike by chance. */
const TELLING_VALUES = 3;

/** The columns that repeat an earlier one, as Optuna's `system_attrs_constraints` repeats the user's own. */
export function findCopies(columns: readonly RawColumn[]): RawColumn[] {
  if (columns.length < 2) return [];
  const numeric = columns.flatMap((column) => {
    const values = numbersIfAny(column);
    return values ? [{ column, values }] : [];
  });
  // A trial that was cut short may have written only one of the two.
  const hasGap = new Set<number>();
  for (const { values } of numeric) values.forEach((value, row) => Number.isNaN(value) && hasGap.add(row));

  const seen = new Set<string>();
  const copies: RawColumn[] = [];
  for (const { column, values } of numeric) {
    const complete = values.filter((_, row) => !hasGap.has(row));
    if (complete.length === 0) continue;
    const key =
      createHash("sha256").update(complete).digest("base64") + (isTelling(complete) ? "" : placeOf(column));
    if (seen.has(key)) copies.push(column);
    seen.add(key);
  }
  return copies;
}

function isTelling(values: Float64Array): boolean {
  const distinct = new Set<number>();
  return values.some((value) => distinct.add(value).size >= TELLING_VALUES);
}

/** What else two columns must share if their values prove nothing: the header, or the place in Optuna's lists. */
function placeOf({ header }: RawColumn): string {
  return header.replace(/^(user|system)_attrs_constraints?/, "");
}
