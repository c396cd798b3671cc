// New points near those of a front, at one evaluation each.
import type { Random } from "../../numeric/random.js";
import type { Variable } from "../../problem/problem.js";
import type { Search } from "../../problem/search.js";
import { changeValue } from "../../problem/space.js";
import { clamp } from "../starts.js";
import type { Chart } from "./chart.js";

const SHARE_AT_ENDS = 0.2;
/** Of the others, these lie in a gap. */
const SHARE_OF_BLENDS = 0.5;
/** Of the rest, these step away from another member, which may reach a new piece of the front. */
const SHARE_OF_EXTENSIONS = 0.4;
/** A nudge is a power of ten of a variable's range, between these. */
const NUDGE = { least: -2.5, most: -0.5 };

/** Evaluates one batch of variations of a front that is not empty. */
export function* vary(
  variables: readonly Variable[],
  chart: Chart,
  count: number,
  random: Random,
): Search<void> {
  const { members } = chart;
  const gaps = chart.drawGaps(random);
  const ends = chart.ideal.map((_, at) => (chart.leader(chart.aim(at)).member ?? members[0]).point);
  const points = new Float64Array(count * variables.length);
  for (let index = 0; index < count; index++) {
    const gap = random.next() < SHARE_AT_ENDS ? undefined : gaps[(index >> 1) % gaps.length];
    const sides = gap ? gap.sides.map(({ point }) => point) : ends;
    let point: Float64Array;
    if (gap && random.next() < SHARE_OF_BLENDS) point = blend(variables, sides, random.next(), random);
    else if (gaps.length > 0 && random.next() < SHARE_OF_EXTENSIONS)
      point = blend(
        variables,
        [random.pick(sides), random.pick(members).point],
        -random.next() * random.next(),
        random,
      );
    else point = nudge(variables, random.pick(sides), random);
    points.set(point, index * variables.length);
  }
  yield { points, count, skipsBodies: true };
}

/** The point at `share` of the way from one to the other, or beyond. A permutation comes from the nearer. */
export function blend(
  variables: readonly Variable[],
  [one, other]: readonly Float64Array[],
  share: number,
  random: Random,
): Float64Array {
  return (share < 0.5 ? one : other).map((nearer, at) => {
    const { type } = variables[at];
    if (type === "permutation") return nearer;
    if (type === "categorical") return random.next() < share ? other[at] : one[at];
    const value = one[at] + share * (other[at] - one[at]);
    return clamp(variables[at], type === "real" ? value : Math.floor(value + random.next()));
  });
}

/** The point with one variable changed. */
export function nudge(variables: readonly Variable[], from: Float64Array, random: Random): Float64Array {
  const point = from.slice();
  const at = random.below(point.length);
  const variable = variables[at];
  if (variable.type !== "real" || random.next() < 0.5) changeValue(variable, point, at, random);
  else {
    const reach = (variable.upper - variable.lower) * 10 ** random.between(NUDGE.least, NUDGE.most);
    point[at] = clamp(variable, point[at] + random.normal() * reach);
  }
  return point;
}
