// New points near those of a front, at one evaluation each.
import type { Random } from "../../numeric/random.js";
import type { Variable } from "../../problem/problem.js";
import type { Batch, Search } from "../../problem/search.js";
import { changeValue } from "../../problem/space.js";
import { improve } from "../../search/ledger.js";
import { clamp, freshStart } from "../starts.js";
import type { Chart } from "./chart.js";

/** The ends set the range of the front, so they get more than their share by number. */
const SHARE_AT_ENDS = 0.2;
/** Of the others, these lie in a gap. They are worth 1 to 2 on the models, and nothing on the suites. */
const SHARE_OF_BLENDS = 0.5;
/**
 * A nudge is a power of ten of a variable's range, between these. They run from about the spacing of a full front to
 * a third of the range.
 */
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
  const varied = (_: unknown, index: number): Float64Array => {
    const gap = random.next() < SHARE_AT_ENDS ? undefined : gaps[(index >> 1) % gaps.length];
    const sides = gap ? gap.sides.map(({ point }) => point) : ends;
    if (gap && random.next() < SHARE_OF_BLENDS) return blend(variables, sides, random.next(), random);
    return nudge(variables, random.pick(sides), random);
  };
  yield batchOf(Array.from({ length: count }, varied));
}

/** Evaluates `count` points near one, and gives the best. Half differ in one variable, and half lie towards a fresh point. */
export function* bestAround(
  variables: readonly Variable[],
  centre: Float64Array,
  count: number,
  random: Random,
): Search<Float64Array> {
  const around = Array.from({ length: count }, (_, index) =>
    index % 2 === 0
      ? nudge(variables, centre, random)
      : blend(variables, [centre, freshStart(variables, random)], random.next() / 2, random),
  );
  const values = yield batchOf(around);
  return around[improve({ objective: Infinity, violation: Infinity }, values, 0, count)] ?? centre;
}

/** The point at `share` of the way from one to the other. Whole numbers and categories follow by chance. */
export function blend(
  variables: readonly Variable[],
  [one, other]: readonly Float64Array[],
  share: number,
  random: Random,
): Float64Array {
  // A permutation comes from the nearer.
  if (share > 0.5) return blend(variables, [other, one], 1 - share, random);
  return one.map((own, at) => {
    const { type } = variables[at];
    if (type === "permutation") return own;
    if (type === "categorical") return random.next() < share ? other[at] : own;
    const value = own + share * (other[at] - own);
    return clamp(variables[at], type === "real" ? value : Math.floor(value + random.next()));
  });
}

/** The point with one variable changed. */
function nudge(variables: readonly Variable[], from: Float64Array, random: Random): Float64Array {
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

/** There is at least one point. Nothing reads their constraints' bodies. */
export function batchOf(rows: readonly Float64Array[]): Batch {
  const points = new Float64Array(rows.length * rows[0].length);
  rows.forEach((row, index) => points.set(row, index * row.length));
  return { points, count: rows.length, skipsBodies: true };
}
