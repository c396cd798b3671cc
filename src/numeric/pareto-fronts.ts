import { createFrontier, type Frontier } from "./frontier.js";
import { sortIndices } from "./sort-indices.js";

/** Writes each point's non-dominated front, counted from 0. There is a column for each minimised coordinate. */
export type FrontSorter = (columns: readonly Float64Array[], count: number, fronts: Float64Array) => void;

export function createFrontSorter(capacity: number, coordinates: number): FrontSorter {
  return coordinates === 2 ? createPlaneSorter(capacity) : createSpaceSorter(capacity);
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

/** The efficient non-dominated sort of Zhang et al. (2015), with binary search among the fronts. */
function createSpaceSorter(capacity: number): FrontSorter {
  const order = new Int32Array(capacity);
  return (columns, count, fronts) => {
    sortLexically(order, count, columns);
    const frontiers: Frontier[] = [];
    let front = 0;
    for (let place = 0; place < count; place++) {
      const index = order[place];
      if (place === 0 || compareLexically(columns, order[place - 1], index) !== 0) {
        front = 0;
        for (let end = frontiers.length; front < end;) {
          const middle = (front + end) >> 1;
          if (frontiers[middle].covers(index)) front = middle + 1;
          else end = middle;
        }
        (frontiers[front] ??= createFrontier(columns)).add(index);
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

function compareLexically(columns: readonly Float64Array[], first: number, second: number): number {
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
  const frontier = createFrontier(columns);
  const kept: number[] = [];
  for (const index of order) {
    if (frontier.covers(index)) continue;
    frontier.add(index);
    kept.push(index);
  }
  return kept;
}

/** Points that are given as rows, as a column for each coordinate. */
export function toColumns(rows: readonly (readonly number[])[], coordinates: number): Float64Array[] {
  return Array.from({ length: coordinates }, (_, at) => Float64Array.from(rows, (row) => row[at]));
}
