// A black box's points and results as rows of doubles.
import type { Point, PointResult, SessionRequest } from "../contract/types.js";
import { InputError } from "../text/input-error.js";
import { countOf } from "../text/wording.js";
import { declaredObjectives } from "../usecases/black-box/objectives.js";
import { tidyResult } from "../usecases/black-box/results.js";

export function packPoints(points: readonly Point[]): Uint8Array {
  const doubles = new Float64Array(points.length * (points[0]?.length ?? 0));
  let at = 0;
  for (const point of points) {
    for (const value of point) {
      if (typeof value !== "number")
        throw new InputError("the engine hands out only numbers, so number the values", {
          field: "variables",
        });
      doubles[at++] = value;
    }
  }
  return new Uint8Array(doubles.buffer);
}

/** `bytes` must fill their buffer. */
export function unpackResults(bytes: Uint8Array, count: number, box: SessionRequest): PointResult[] {
  const inequalitiesAt = declaredObjectives(box).length;
  const equalitiesAt = inequalitiesAt + (box.inequalities ?? 0);
  const width = equalitiesAt + (box.equalities ?? 0);
  if (bytes.length !== count * width * Float64Array.BYTES_PER_ELEMENT) {
    throw new InputError(
      `expected ${countOf(count, "row")} of ${countOf(width, "double")}, but found ${countOf(bytes.length, "byte")}`,
    );
  }
  const doubles = new Float64Array(bytes.buffer);
  return Array.from({ length: count }, (_, row) => {
    const columns = (from: number, to: number): number[] => {
      const values = [];
      for (let at = from; at < to; at++) values.push(doubles[row * width + at]);
      return values;
    };
    const result = {
      objectives: columns(0, inequalitiesAt),
      inequalities: columns(inequalitiesAt, equalitiesAt),
      equalities: columns(equalitiesAt, width),
    };
    const isTidy = Object.values(result).every((values) => values.every(Number.isFinite));
    return isTidy ? result : (tidyResult(result) as PointResult);
  });
}
