// A black box's points and results as rows of doubles.
import type { Point, PointResult } from "../contract/types.js";
import { objectiveCount } from "../problem/objectives.js";
import { InputError } from "../text/input-error.js";
import { countOf } from "../text/wording.js";
import type { BlackBox } from "../usecases/black-box/black-box.js";
import { tidyResult } from "../usecases/black-box/results.js";

const DOUBLE_BYTES = Float64Array.BYTES_PER_ELEMENT;

// Both use a view on a pooled buffer: a typed array of its own for each batch keeps the collector busy.
const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export function packPoints(points: readonly Point[]): Uint8Array {
  const bytes = Buffer.allocUnsafe(points.length * points[0].length * DOUBLE_BYTES);
  const view = viewOf(bytes);
  let at = 0;
  for (const point of points) {
    for (const value of point) {
      if (typeof value !== "number")
        throw new InputError("the engine hands out only numbers, so number the values", {
          field: "variables",
        });
      view.setFloat64(DOUBLE_BYTES * at++, value, true);
    }
  }
  return bytes;
}

export function unpackResults(
  bytes: Uint8Array,
  count: number,
  { problem, counts }: BlackBox,
): PointResult[] {
  const width = objectiveCount(problem) + problem.constraints.length;
  if (bytes.length !== count * width * DOUBLE_BYTES) {
    throw new InputError(
      `expected ${countOf(count, "row")} of ${countOf(width, "double")}, but found ${countOf(bytes.length, "byte")}`,
    );
  }
  const view = viewOf(bytes);
  let at = 0;
  const take = (length: number): number[] => {
    const values = [];
    while (values.length < length) values.push(view.getFloat64(DOUBLE_BYTES * at++, true));
    return values;
  };
  const results: PointResult[] = [];
  while (results.length < count) {
    const objectives = take(objectiveCount(problem));
    const inequalities = take(counts.inequalities);
    const equalities = take(counts.equalities);
    const result = { objectives, inequalities, equalities };
    const isTidy = areFinite(objectives) && areFinite(inequalities) && areFinite(equalities);
    results.push(isTidy ? result : (tidyResult(result) as PointResult));
  }
  return results;
}

function areFinite(values: readonly number[]): boolean {
  return values.every(Number.isFinite);
}
