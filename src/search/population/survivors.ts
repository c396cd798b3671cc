import type { Random } from "../../numeric/random.js";
import { selectKth } from "../../numeric/select-kth.js";
import type { SortKeys } from "../techniques/technique.js";

/** Marks with 1 the best `places` of `count` solutions, ties at random. The marks last until the next call. */
export type SurvivorSelector = (keys: SortKeys, count: number, places: number, random: Random) => Uint8Array;

export function createSurvivorSelector(capacity: number): SurvivorSelector {
  const survives = new Uint8Array(capacity);
  const undecided = new Int32Array(capacity);
  const scratch = new Float64Array(capacity);
  let undecidedCount = 0;
  let openPlaces = 0;

  /** Admits those whose key is below the cut, and leaves undecided only those exactly on it. */
  function cutBy(key: Float64Array): void {
    const count = undecidedCount;
    for (let at = 0; at < count; at++) scratch[at] = key[undecided[at]];
    const cut = selectKth(scratch, count, openPlaces - 1);
    let tied = 0;
    let admitted = 0;
    for (let at = 0; at < count; at++) {
      const index = undecided[at];
      const isIn = +(key[index] < cut);
      survives[index] = isIn;
      admitted += isIn;
      undecided[tied] = index;
      tied += +(key[index] === cut);
    }
    undecidedCount = tied;
    openPlaces -= admitted;
  }

  return ({ major, minor }, count, places, random) => {
    for (let index = 0; index < count; index++) undecided[index] = index;
    undecidedCount = count;
    openPlaces = places;
    cutBy(major);
    cutBy(minor);
    for (let open = openPlaces, left = undecidedCount; open > 0; open--) {
      const at = random.below(left);
      survives[undecided[at]] = 1;
      undecided[at] = undecided[--left];
    }
    return survives;
  };
}
