const INSERTION_SORT_SIZE = 12;

/** Writes the numbers below `count` into `order`, by ascending `key` and then `tieBreak`. */
export function sortIndices(
  order: Int32Array,
  count: number,
  key: Float64Array,
  tieBreak: Float64Array,
): void {
  for (let index = 0; index < count; index++) order[index] = index;
  sortRange(order, 0, count, key, tieBreak);
}

/** Quicksort, with partitions that count instead of branching. */
function sortRange(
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
      sortRange(order, start, split, key, tieBreak);
    } else {
      // The pivot is the least key. Converged populations repeat it many times, so set those aside at once.
      split = gatherEqual(order, start, end, key, pivot);
      if (key !== tieBreak) sortRange(order, start, split, tieBreak, tieBreak);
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
