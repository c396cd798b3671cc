import { sortIndices } from "./sort-indices.js";

/** Writes each point's non-dominated front, counted from 0. There is a column for each minimised coordinate. */
export type FrontSorter = (columns: readonly Float64Array[], count: number, fronts: Float64Array) => void;

export function createFrontSorter(capacity: number, coordinates: number): FrontSorter {
  return coordinates === 2 ? createPlaneSorter(capacity) : createSpaceSorter(capacity, coordinates);
}

/**
 * In order of the first coordinate, a point joins the earliest front whose last member is higher in the
 * second. Those last members ascend, so a binary search finds it and the whole takes n log n.
 */
function createPlaneSorter(capacity: number): FrontSorter {
  const order = new Int32Array(capacity);
  const lowestOfFront = new Float64Array(capacity);
  return ([first, second], count, fronts) => {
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

/**
 * The efficient non-dominated sort of Zhang et al. (2015), with binary search. In lexicographic order only earlier
 * points can dominate, so the first coordinate need not be compared.
 */
function createSpaceSorter(capacity: number, coordinates: number): FrontSorter {
  const width = coordinates - 1;
  const order = new Int32Array(capacity);
  const rows = new Float64Array(capacity * width);
  /** Each front is a list of places in `order`, from its newest member back. */
  const newestOfFront = new Int32Array(capacity);
  const older = new Int32Array(capacity);

  function isDominated(place: number, front: number): boolean {
    const own = place * width;
    for (let member = newestOfFront[front]; member >= 0; member = older[member]) {
      let isNoWorse = 1;
      for (let at = 0; at < width; at++) isNoWorse &= +(rows[member * width + at] <= rows[own + at]);
      if (isNoWorse) return true;
    }
    return false;
  }

  return (columns, count, fronts) => {
    sortLexically(order, count, columns);
    let frontCount = 0;
    let front = 0;
    for (let place = 0; place < count; place++) {
      const index = order[place];
      if (place === 0 || compareLexically(columns, order[place - 1], index) !== 0) {
        for (let at = 0; at < width; at++) rows[place * width + at] = columns[at + 1][index];
        front = 0;
        for (let end = frontCount; front < end;) {
          const middle = (front + end) >> 1;
          if (isDominated(place, middle)) front = middle + 1;
          else end = middle;
        }
        older[place] = front < frontCount ? newestOfFront[front] : -1;
        newestOfFront[front] = place;
        frontCount += +(front === frontCount);
      }
      fronts[index] = front;
    }
  };
}

/** Two coordinates leave few ties, which an insertion sort then settles. */
function sortLexically(order: Int32Array, count: number, columns: readonly Float64Array[]): void {
  sortIndices(order, count, columns[0], columns[1]);
  for (let at = 1; at < count; at++) {
    const index = order[at];
    let hole = at;
    for (; hole > 0 && compareLexically(columns, order[hole - 1], index) > 0; hole--)
      order[hole] = order[hole - 1];
    order[hole] = index;
  }
}

export function compareLexically(columns: readonly Float64Array[], first: number, second: number): number {
  for (let at = 0; at < columns.length; at++) {
    const column = columns[at];
    if (column[first] !== column[second]) return column[first] < column[second] ? -1 : 1;
  }
  return 0;
}

/** The points that no other dominates, in lexicographic order, and only one of any that are equal. */
export function nonDominated(columns: readonly Float64Array[], count: number): number[] {
  const order = new Int32Array(count);
  sortLexically(order, count, columns);
  const kept: number[] = [];
  const covers = (member: number, index: number): boolean => {
    for (let at = 1; at < columns.length; at++) if (columns[at][member] > columns[at][index]) return false;
    return true;
  };
  for (const index of order) {
    // In the plane, the last member is the lowest in the second coordinate.
    const oldest = columns.length === 2 ? Math.max(0, kept.length - 1) : 0;
    let at = kept.length - 1;
    while (at >= oldest && !covers(kept[at], index)) at--;
    if (at < oldest) kept.push(index);
  }
  return kept;
}

/** Points that are given as rows, as a column for each coordinate. */
export function toColumns(rows: readonly (readonly number[])[], coordinates: number): Float64Array[] {
  return Array.from({ length: coordinates }, (_, at) => Float64Array.from(rows, (row) => row[at]));
}
