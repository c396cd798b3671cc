import type { Random } from "../../numeric/random.js";
import type { Variable } from "../../problem/problem.js";
import { changeValue, writeRandomPoint } from "../../problem/space.js";
import type { Knowledge } from "./knowledge.js";

/** If so many random points are all known or forbidden, new ones are rare, and a walk does better. */
const RANDOM_TRIES = 20;
/**
 * A walk among points that meet the known constraints gives up after this many moves. A smaller space is sooner
 * listed.
 */
const MOST_MOVES = 20_000;
/** A space of up to this many points is gone through before it is called used up. That takes seconds, once. */
const MOST_LISTED = 2_000_000;

/** Any point that meets the known constraints and is new, for when the models have nothing to suggest. */
export function findUnseen(
  { space, known, history }: Knowledge,
  first: Float64Array,
  isNew: (point: Float64Array) => boolean,
  random: Random,
): Float64Array | undefined {
  const { variables } = space;
  for (let tries = 0; tries < RANDOM_TRIES; tries++) {
    const drawn = space.fresh(random);
    if (tries % 2 === 1) writeRandomPoint(variables, random, drawn);
    const point = known.admit(drawn);
    if (point && isNew(point)) return point;
  }
  const size = variables.reduce(
    (count, { type, lower, upper }) =>
      count * (type === "real" && lower < upper ? Infinity : upper - lower + 1),
    1,
  );
  for (let moves = 0; moves < MOST_MOVES && size > MOST_MOVES; moves++) {
    const from = history.admitted.length > 0 ? random.pick(history.admitted).point : first;
    const point = from.slice();
    const share = 2 ** -random.below(30);
    do {
      const at = random.below(point.length);
      changeValue(variables[at], point, at, random);
      if (variables[at].type === "real") point[at] = from[at] + share * (point[at] - from[at]);
    } while (random.next() < 0.5);
    if (isNew(point) && known.holdAt(point)) return point;
  }
  let listed = 0;
  for (const point of allPoints(variables, first.slice(), 0)) {
    if (known.holdAt(point) && isNew(point)) return point;
    if (++listed > MOST_LISTED) break;
  }
  return undefined;
}

/** Every choice of the discrete variables from `at` on, each written into `point` in turn. */
function* allPoints(
  variables: readonly Variable[],
  point: Float64Array,
  at: number,
): Generator<Float64Array> {
  if (at === variables.length) return yield point;
  const { type, lower, upper, place = 0 } = variables[at];
  if (type === "real") return yield* allPoints(variables, point, at + 1);
  for (let value = lower; value <= upper; value++) {
    if (point.subarray(at - place, at).includes(value)) continue;
    point[at] = value;
    yield* allPoints(variables, point, at + 1);
  }
}
