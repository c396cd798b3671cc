import { createCrowdingMeter } from "../../numeric/crowding.js";
import { createFrontSorter } from "../../numeric/pareto-fronts.js";
import type { Selection, SortKeys } from "../techniques/technique.js";
import type { Ranker } from "./ranker.js";

/** For several objectives, as in NSGA-II (Deb et al. 2002): the earlier front wins, and within it the less crowded. */
export function createFrontRanker(capacity: number, objectives: number): Ranker {
  const columnsFor = (count: number): Float64Array[] =>
    Array.from({ length: count }, () => new Float64Array(capacity));
  const adjusted = columnsFor(objectives);
  const rankObjectives = createTierRanker(capacity, columnsFor(objectives));
  const rankWithViolation = createTierRanker(capacity, columnsFor(objectives + 1));
  return {
    adjusted,
    byAdjusted({ violation, count }, keys) {
      putUndefinedLast(violation, count, keys);
      return rankObjectives(adjusted, count, keys);
    },
    withinTiers: ({ objectives, count }, keys) => rankObjectives(objectives, count, keys),
    withViolation({ objectives, violation, count }, keys) {
      putUndefinedLast(violation, count, keys);
      return rankWithViolation([...objectives, violation], count, keys);
    },
    leadsInfeasibly({ violation, count }, { major }) {
      let balance = 0;
      for (let index = 0; index < count; index++)
        if (major[index] === -capacity) balance += violation[index] > 0 ? 1 : -1;
      return balance > 0;
    },
  };
}

function putUndefinedLast(violation: Float64Array, count: number, { major }: SortKeys): void {
  for (let index = 0; index < count; index++) major[index] = violation[index] === Infinity ? Infinity : 0;
}

/** Ranks the solutions of tier 0 by the given columns. Their keys are negative, so that they precede every other tier. */
function createTierRanker(
  capacity: number,
  gathered: readonly Float64Array[],
): (columns: readonly Float64Array[], count: number, keys: SortKeys) => Selection {
  const assignFronts = createFrontSorter(capacity, gathered.length);
  const measureCrowding = createCrowdingMeter(capacity);
  const members = new Int32Array(capacity);
  const fronts = new Float64Array(capacity);
  const distances = new Float64Array(capacity);
  return (columns, count, { major, minor }) => {
    let size = 0;
    for (let index = 0; index < count; index++) if (major[index] === 0) members[size++] = index;
    gathered.forEach((target, at) => {
      const column = columns[at];
      for (let place = 0; place < size; place++) target[place] = column[members[place]];
    });
    assignFronts(gathered, size, fronts);
    measureCrowding(gathered, size, fronts, distances);
    minor.fill(0);
    for (let place = 0; place < size; place++) {
      major[members[place]] = fronts[place] - capacity;
      minor[members[place]] = -distances[place];
    }
    return "pooled";
  };
}
