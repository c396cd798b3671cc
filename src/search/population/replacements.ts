// Who takes whose place. Each function writes pairs of newcomer and place into `moves`, and returns how many.
import { precedes } from "../../problem/quality.js";
import type { Children, SortKeys } from "../techniques/technique.js";

/** Each child replaces its parent unless it is worse. */
export function pairWinnersWithParents(
  { parentOf, parents, count }: Children,
  { major, minor }: SortKeys,
  moves: Int32Array,
): number {
  let winners = 0;
  for (let child = 0, children = count - parents; child < children; child++) {
    const parent = parentOf[child];
    moves[2 * winners] = child;
    moves[2 * winners + 1] = parent;
    winners += 1 - precedes(major[parent], minor[parent], major[parents + child], minor[parents + child]);
  }
  return winners;
}

/** Pairs each survivor from `places` up to `end`, counted from `origin`, with a place that fell vacant. */
export function fillVacancies(
  survives: Uint8Array,
  places: number,
  end: number,
  origin: number,
  moves: Int32Array,
): number {
  for (let index = places, rising = 0; index < end; index++) {
    moves[2 * rising] = index - origin;
    rising += survives[index];
  }
  let falling = 0;
  for (let place = 0; place < places; place++) {
    moves[2 * falling + 1] = place;
    falling += 1 - survives[place];
  }
  return falling;
}
