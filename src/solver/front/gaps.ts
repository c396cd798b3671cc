import { REFERENCE } from "../../numeric/hypervolume-share.js";
import type { Random } from "../../numeric/random.js";
import type { Member } from "./scalarised.js";

/** A point of a front, with its objectives scaled to the front's range. */
export interface Mark extends Member {
  scaled: number[];
}

/** Two points of a front with room between them. */
export interface Gap {
  sides: [Mark, Mark];
  /** The edge of a cube as large as what a point midway would add to the hypervolume. */
  size: number;
}

/** Below the 2 that area would suggest, since a wide gap is often one that holds no point. */
const PULL_OF_WIDTH = 1.5;
/**
 * With three or more objectives, a point's neighbour is the nearest of up to this many. The nearest of all would
 * always pair the same two, and cost a pass over the front.
 */
const CANDIDATES = 12;

/** The marks are non-dominated, and by ascending first objective. */
export function gapsAmong(marks: readonly Mark[], random: Random): Gap[] {
  return marks.slice(1).map((next, at) => {
    const { scaled } = marks[at];
    if (scaled.length === 2)
      return {
        sides: [marks[at], next],
        size: Math.sqrt((next.scaled[0] - scaled[0]) * (scaled[1] - next.scaled[1])) / 2,
      };
    const sides: Gap["sides"] = [marks[at], neighbourOf(marks, at, random)];
    return { sides, size: roomAt(marks, between(sides, 0.5)) };
  });
}

/** A weighted shuffle (Efraimidis and Spirakis 2006). */
export function drawGaps(gaps: readonly Gap[], random: Random): Gap[] {
  return gaps
    .map((gap) => ({ gap, key: gap.size ** PULL_OF_WIDTH / Math.log(random.next()) }))
    .sort((a, b) => a.key - b.key)
    .map(({ gap }) => gap);
}

export function between([one, other]: Gap["sides"], share: number): number[] {
  return one.scaled.map((value, at) => value + share * (other.scaled[at] - value));
}

/** From how far a point could worsen in each objective alone before a mark dominated it. */
function roomAt(marks: readonly Mark[], point: readonly number[]): number {
  const reach = point.map((value) => Math.max(0, REFERENCE - value));
  for (const { scaled } of marks) {
    let worse = 0;
    let where = 0;
    for (let at = 0; at < point.length && worse < 2; at++) {
      if (scaled[at] <= point[at]) continue;
      worse++;
      where = at;
    }
    if (worse === 0) return 0;
    if (worse === 1) reach[where] = Math.min(reach[where], scaled[where] - point[where]);
  }
  return reach.reduce((volume, edge) => volume * edge) ** (1 / point.length);
}

function neighbourOf(marks: readonly Mark[], one: number, random: Random): Mark {
  const distanceTo = ({ scaled }: Mark): number =>
    scaled.reduce((sum, value, at) => sum + (value - marks[one].scaled[at]) ** 2, 0);
  const drawn = Array.from(
    { length: 1 + random.below(CANDIDATES) },
    () => marks[random.belowExcept(marks.length, one)],
  );
  return drawn.reduce((nearest, own) => (distanceTo(own) < distanceTo(nearest) ? own : nearest));
}
