const BLOCK = 32;

/**
 * Keeps `size` well-spread members of a front, with its best in each coordinate. The members are indices into the
 * columns, non-dominated and in lexicographic order, and stay so.
 */
export function thinFront(
  columns: readonly Float64Array[],
  members: readonly number[],
  size: number,
): number[] {
  if (members.length <= size) return [...members];
  const scaled = columns.map((column) => scaleToRange(column, members));
  const isKept = columns.length === 2 ? dropLeastContributors(scaled, size) : pickFarthest(scaled, size);
  return members.filter((_, at) => isKept[at]);
}

function scaleToRange(column: Float64Array, members: readonly number[]): Float64Array {
  let [least, most] = [Infinity, -Infinity];
  for (const index of members) {
    least = Math.min(least, column[index]);
    most = Math.max(most, column[index]);
  }
  // Halves cannot overflow.
  const halfRange = most / 2 - least / 2 || 1;
  const scaled = new Float64Array(members.length);
  for (let at = 0; at < scaled.length; at++) scaled[at] = (column[members[at]] / 2 - least / 2) / halfRange;
  return scaled;
}

/** Drops, one at a time, the point that alone dominates the least area (Knowles, Corne and Fleischer 2003). */
function dropLeastContributors([first, second]: readonly Float64Array[], size: number): Uint8Array {
  const count = first.length;
  const isKept = new Uint8Array(count).fill(1);
  const left = Int32Array.from(isKept, (_, at) => at - 1);
  const right = Int32Array.from(isKept, (_, at) => at + 1);
  const areaOf = (at: number): number =>
    at === 0 || at === count - 1
      ? Infinity
      : (first[right[at]] - first[at]) * (second[left[at]] - second[at]);
  const areas = Float64Array.from(isKept, (_, at) => areaOf(at));
  for (let kept = count; kept > Math.max(2, size); kept--) {
    let least = 1;
    for (let at = 2; at < count; at++) if (areas[at] < areas[least]) least = at;
    isKept[least] = 0;
    areas[least] = Infinity;
    right[left[least]] = right[least];
    left[right[least]] = left[least];
    areas[left[least]] = areaOf(left[least]);
    areas[right[least]] = areaOf(right[least]);
  }
  return isKept;
}

/** Starts with the best point in each coordinate, and adds the one farthest from those it has (Gonzalez 1985). */
function pickFarthest(columns: readonly Float64Array[], size: number): Uint8Array {
  const count = columns[0].length;
  const isKept = new Uint8Array(count);
  const gaps = new Float64Array(count).fill(Infinity);
  const ends = [...new Set(columns.map((column) => column.indexOf(0)))];
  // A pick narrows only the gaps near it, so the widest of each block spares a look at the others.
  const widestOfBlock = new Float64Array(Math.ceil(count / BLOCK)).fill(Infinity);
  const widestIn = (block: number): number =>
    placeOfLargest(gaps, block * BLOCK, Math.min(count, (block + 1) * BLOCK));
  for (let kept = 0; kept < size; kept++) {
    const farthest = widestIn(placeOfLargest(widestOfBlock, 0, widestOfBlock.length));
    const picked = ends[kept] ?? farthest;
    const reach = Math.sqrt(gaps[farthest]);
    const [first, last] = [-1, 1].map((step) => narrowGaps(gaps, columns, picked, reach, step));
    gaps[picked] = -1;
    isKept[picked] = 1;
    for (let block = Math.floor(first / BLOCK); block * BLOCK <= last; block++)
      widestOfBlock[block] = gaps[widestIn(block)];
  }
  return isKept;
}

function placeOfLargest(values: Float64Array, from: number, end: number): number {
  let place = from;
  for (let at = from + 1, largest = values[from]; at < end; at++)
    if (values[at] > largest) largest = values[(place = at)];
  return place;
}

/**
 * Goes one way from a pick, and returns the last place whose gap it narrowed. The first coordinate ascends, so the points
 * within `reach` in it are a run. Those beyond are nearer to another.
 */
function narrowGaps(
  gaps: Float64Array,
  columns: readonly Float64Array[],
  picked: number,
  reach: number,
  step: number,
): number {
  const first = columns[0];
  const second = columns[1];
  let narrowed = picked;
  for (let at = picked + step; at >= 0 && at < gaps.length; at += step) {
    const apart = first[at] - first[picked];
    if (Math.abs(apart) > reach) break;
    const aside = second[at] - second[picked];
    let square = apart * apart + aside * aside;
    if (square >= gaps[at]) continue;
    for (let other = 2; other < columns.length; other++) {
      const difference = columns[other][at] - columns[other][picked];
      square += difference * difference;
    }
    if (square < gaps[at]) gaps[(narrowed = at)] = square;
  }
  return narrowed;
}
