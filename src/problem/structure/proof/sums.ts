// A rounded sum never falls as a term rises, so each end's error depends on the terms' ends on that side alone.
import { ANYTHING, type Interval, scaled } from "../../presolve/intervals.js";
import { sumError, TINY, widen } from "./rounding.js";

/** The terms' lower or upper ends, added up. */
interface Ends {
  finite: number;
  size: number;
  infinite: number;
}

function addEnds(weights: readonly number[], ranges: readonly Interval[], side: 0 | 1): Ends {
  const ends = { finite: 0, size: 0, infinite: 0 };
  for (let at = 0; at < weights.length; at++) {
    const end = weights[at] === 0 ? 0 : weights[at] * ranges[at][weights[at] > 0 ? side : 1 - side];
    if (Number.isFinite(end)) {
      ends.finite += end;
      ends.size += Math.abs(end);
    } else ends.infinite++;
  }
  return ends;
}

export function encloseSum(weights: readonly number[], ranges: readonly Interval[]): Interval {
  const [low, high] = [addEnds(weights, ranges, 0), addEnds(weights, ranges, 1)];
  const error = sumError(weights.length);
  return widen(
    low.infinite > 0 ? -Infinity : low.finite,
    high.infinite > 0 ? Infinity : high.finite,
    error * low.size,
    error * high.size,
  );
}

/** Each term lies within the total less the others. */
export function encloseTerms(
  weights: readonly number[],
  total: Interval,
  ranges: readonly Interval[],
): Interval[] {
  const [low, high] = [addEnds(weights, ranges, 0), addEnds(weights, ranges, 1)];
  const error = 2 * sumError(weights.length);
  const below = error * (high.size + Math.abs(total[0])) + TINY;
  const above = error * (low.size + Math.abs(total[1])) + TINY;
  return weights.map((weight, at) => {
    if (weight === 0 || !Number.isFinite(weight + 1 / weight)) return ANYTHING;
    const own = scaled(ranges[at], weight);
    const term = widen(total[0] - without(high, own[1]), total[1] - without(low, own[0]), below, above);
    const [lower, upper] = scaled(term, 1 / weight);
    return widen(lower, upper, 0, 0);
  });
}

/** The other terms' ends, or NaN if one of them is infinite. */
function without({ finite, infinite }: Ends, own: number): number {
  if (Number.isFinite(own)) return infinite === 0 ? finite - own : NaN;
  return infinite === 1 ? finite : NaN;
}
