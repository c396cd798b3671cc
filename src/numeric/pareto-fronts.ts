/** Writes each point's non-dominated front, counted from 0, when both coordinates are minimised. */
export type FrontSorter = (
  first: Float64Array,
  second: Float64Array,
  count: number,
  fronts: Float64Array,
) => void;

const INSERTION_SORT_SIZE = 12;

/**
 * In order of the first coordinate, a point joins the earliest front whose last member is higher in the
 * second. Those last members ascend, so a binary search finds it and the whole takes n log n.
 */
export function createFrontSorter(capacity: number): FrontSorter {
  const order = new Int32Array(capacity);
  const lowestOfFront = new Float64Array(capacity);
  return (first, second, count, fronts) => {
    for (let index = 0; index < count; index++) order[index] = index;
    sortIndices(order, 0, count, first, second);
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

/** Quicksort by `key` and then `tieBreak`, with partitions that count instead of branching. */
function sortIndices(
  order: Int32Array,
  from: number,
  end: number,
  key: Float64Array,
  tieBreak: Float64Array,
): void {
  let start = from;
  while (end - start > INSERTION_SORT_SIZE) {
    const pivot = key[order[(start + end) >> 1]];
    let split = start;
    for (let at = start; at < end; at++) {
      const index = order[at];
      order[at] = order[split];
      order[split] = index;
      split += +(key[index] < pivot);
    }
    if (split > start) {
      sortIndices(order, start, split, key, tieBreak);
    } else {
      // The pivot is the least key. Converged populations repeat it many times, so set those aside at once.
      split = gatherEqual(order, start, end, key, pivot);
      if (key !== tieBreak) sortIndices(order, start, split, tieBreak, tieBreak);
    }
    start = split;
  }
  for (let at = start + 1; at < end; at++) {
    const index = order[at];
    let hole = at;
    for (; hole > start; hole--) {
      const other = order[hole - 1];
      if (key[other] < key[index] || (key[other] === key[index] && tieBreak[other] <= tieBreak[index])) break;
      order[hole] = other;
    }
    order[hole] = index;
  }
}

function gatherEqual(
  order: Int32Array,
  start: number,
  end: number,
  key: Float64Array,
  least: number,
): number {
  let split = start;
  for (let at = start; at < end; at++) {
    const index = order[at];
    order[at] = order[split];
    order[split] = index;
    split += +!(key[index] > least);
  }
  return split;
}
