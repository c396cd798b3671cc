import { sortIndices } from "./sort-indices.js";

/** Writes each point's non-dominated front, counted from 0, when both coordinates are minimised. */
export type FrontSorter = (
  first: Float64Array,
  second: Float64Array,
  count: number,
  fronts: Float64Array,
) => void;

/**
 * In order of the first coordinate, a point joins the earliest front whose last member is higher in the
 * second. Those last members ascend, so a binary search finds it and the whole takes n log n.
 */
export function createFrontSorter(capacity: number): FrontSorter {
  const order = new Int32Array(capacity);
  const lowestOfFront = new Float64Array(capacity);
  return (first, second, count, fronts) => {
    sortIndices(order, count, first, second);
    let frontCount = 0;
    let front = 0;
    for (let at = 0; at < count; at++) {
      const index = order[at];
      const value = second[index];
      const repeatsPrevious =
        at > 0 && value === second[order[at - 1]] && first[index] === first[order[at - 1]];
      if (!repeatsPrevious) {
        front = countAtMost(lowestOfFront, frontCount, value);
        lowestOfFront[front] = value;
        frontCount += +(front === frontCount);
      }
      fronts[index] = front;
    }
  };
}

function countAtMost(ascending: Float64Array, length: number, value: number): number {
  if (length === 0) return 0;
  let base = 0;
  for (let left = length; left > 1; left -= left >> 1) {
    base += (left >> 1) & -+(ascending[base + (left >> 1)] <= value);
  }
  return base + +(ascending[base] <= value);
}
