import { sortIndices } from "./sort-indices.js";

/** Writes how much room each point has within its own front. The ends of a front have Infinity. */
export type CrowdingMeter = (
  columns: readonly Float64Array[],
  count: number,
  fronts: Float64Array,
  distances: Float64Array,
) => void;

/** The crowding distance of Deb et al. (2002), with each coordinate scaled to the front's own range. */
export function createCrowdingMeter(capacity: number): CrowdingMeter {
  const order = new Int32Array(capacity);
  return (columns, count, fronts, distances) => {
    distances.fill(0, 0, count);
    for (const column of columns) {
      sortIndices(order, count, fronts, column);
      for (let first = 0, last = 0; first < count; first = ++last) {
        while (last + 1 < count && fronts[order[last + 1]] === fronts[order[first]]) last++;
        // Halves cannot overflow.
        const halfRange = column[order[last]] / 2 - column[order[first]] / 2;
        if (halfRange === 0 && first < last) continue;
        distances[order[first]] = distances[order[last]] = Infinity;
        for (let at = first + 1; at < last; at++)
          distances[order[at]] += (column[order[at + 1]] / 2 - column[order[at - 1]] / 2) / halfRange;
      }
    }
  };
}
