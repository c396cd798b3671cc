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
  const scaled = columns.map((column) => scaleToRange(Float64Array.from(members, (index) => column[index])));
  const isKept = columns.length === 2 ? dropLeastContributors(scaled, size) : pickFarthest(scaled, size);
  return members.filter((_, at) => isKept[at]);
}

function scaleToRange(values: Float64Array): Float64Array {
  const least = values.reduce((a, b) => Math.min(a, b));
  const halfRange = values.reduce((a, b) => Math.max(a, b)) / 2 - least / 2;
  return values.map((value) => (halfRange > 0 ? (value / 2 - least / 2) / halfRange : 0));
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
  const squares = new Float64Array(count);
  const ends = [...new Set(columns.map((column) => column.indexOf(0)))];
  for (let kept = 0, farthest = 0; kept < size; kept++) {
    const picked = ends[kept] ?? farthest;
    isKept[picked] = 1;
    gaps[picked] = -1;
    squares.fill(0);
    for (const column of columns) {
      const own = column[picked];
      for (let at = 0; at < count; at++) squares[at] += (column[at] - own) * (column[at] - own);
    }
    for (let at = 0, widest = -1; at < count; at++) {
      if (squares[at] < gaps[at]) gaps[at] = squares[at];
      if (gaps[at] > widest) widest = gaps[(farthest = at)];
    }
  }
  return isKept;
}
