import { createFrontSorter, type FrontSorter } from "../../numeric/pareto-fronts.js";
import type { Ranker } from "./ranker.js";

/** For one objective. Its keys hold the values themselves, since L-SHADE learns from the size of a gain. */
export function createValueRanker(capacity: number): Ranker {
  const adjusted = new Float64Array(capacity);
  let assignFronts: FrontSorter | undefined;
  return {
    adjusted: [adjusted],
    byAdjusted({ count }, { major, minor }) {
      for (let index = 0; index < count; index++) {
        major[index] = adjusted[index];
        minor[index] = 0;
      }
      return "pairwise";
    },
    withinTiers({ objective }, { minor }) {
      minor.set(objective);
      return "pairwise";
    },
    // Malan and Moser (2019) cut the last front at random, with no crowding distance.
    withViolation({ objective, violation, count }, { major, minor }) {
      (assignFronts ??= createFrontSorter(capacity, 2))([objective, violation], count, major);
      minor.fill(0);
      return "pooled";
    },
    leadsInfeasibly({ violation, count }, { major }) {
      let best = 0;
      for (let index = 1; index < count; index++) if (major[index] < major[best]) best = index;
      return violation[best] > 0;
    },
  };
}
