// Sorting and what follows from it. A sorting network compares the same places whatever the values, so it is a graph.
import { InputError } from "../../../text/input-error.js";
import type { Algebra } from "../values/algebra.js";
import { broadcast, iterate, toArray } from "../values/arrays.js";
import { isConstant, type Scalar, Sequence, toConstant, toScalar } from "../values/value.js";
import { mapLanes, reduce, reduction } from "./reductions.js";
import { type Builtin, type Builtins, define } from "./signature.js";

/** Batcher's merge exchange, for any length: Knuth, The Art of Computer Programming, algorithm 5.2.2M. */
function forEachExchange(length: number, exchange: (low: number, high: number) => void): void {
  const top = 2 ** (Math.ceil(Math.log2(length)) - 1);
  for (let bit = top; bit >= 1; bit /= 2) {
    for (let span = top, wanted = 0, gap = bit; gap > 0; gap = span - bit, span /= 2, wanted = bit) {
      for (let low = 0; low + gap < length; low++) if ((low & bit) === wanted) exchange(low, low + gap);
    }
  }
}

/** Pays for a network's exchanges, having refused one that the graph could not hold. */
function reserveNetwork({ budget }: Algebra, lane: readonly Scalar[], operationsPerExchange: number): void {
  const exchanges = (length: number): number => Math.ceil((length * Math.log2(Math.max(1, length)) ** 2) / 5);
  const open = new Set(lane.filter((item) => !isConstant(item))).size;
  budget.foreseeOperations(exchanges(open) * operationsPerExchange, `sorting ${lane.length} values`);
  budget.spend(exchanges(lane.length));
}

export function sortScalars(algebra: Algebra, lane: readonly Scalar[]): Scalar[] {
  reserveNetwork(algebra, lane, 2);
  const items = [...lane];
  forEachExchange(items.length, (low, high) => {
    const [a, b] = [items[low], items[high]];
    [items[low], items[high]] = [algebra.binary("min", a, b), algebra.binary("max", a, b)];
  });
  return items;
}

/** Equal values keep their order. */
function sortingOrder(algebra: Algebra, lane: readonly Scalar[]): Scalar[] {
  reserveNetwork(algebra, lane, 8);
  const items = [...lane];
  const places: Scalar[] = lane.map((_, at) => at);
  forEachExchange(items.length, (low, high) => {
    const swaps = algebra.select(
      algebra.binary("equal", items[low], items[high]),
      algebra.binary("less", places[high], places[low]),
      algebra.binary("less", items[high], items[low]),
    );
    for (const list of [items, places])
      [list[low], list[high]] = algebra.swapIf(swaps, list[low], list[high]);
  });
  return places;
}

/** The first place of the least or the greatest value. */
function placeOfExtreme(operation: "min" | "max"): Builtin {
  return reduction((algebra, lane) => {
    if (lane.length === 0)
      throw new InputError(`arg${operation} needs at least one value, but was given none`);
    let best = lane[0];
    return lane.reduce<Scalar>((place, item, at) => {
      if (at === 0) return place;
      const isBetter =
        operation === "min" ? algebra.binary("less", item, best) : algebra.binary("less", best, item);
      best = algebra.binary(operation, best, item);
      return algebra.select(isBetter, at, place);
    }, 0);
  });
}

/** NumPy's default: linear between the two nearest values. */
function quantileOf(algebra: Algebra, lane: readonly Scalar[], share: number): Scalar {
  if (lane.length === 0) return NaN;
  const sorted = sortScalars(algebra, lane);
  const place = share * (lane.length - 1);
  const [below, beyond] = [Math.floor(place), place % 1];
  return beyond === 0 ? sorted[below] : algebra.sum([sorted[below], sorted[below + 1]], [1 - beyond, beyond]);
}

function quantile(whole: number): Builtin {
  return define("a, q, axis?, *, keepdims?", (algebra, [a, q, axis, keepdims]) => {
    const share = toConstant(q, "q") / whole;
    if (share < 0 || share > 1) throw new InputError(`q must lie from 0 to ${whole}`);
    return reduce(algebra, [a, axis, keepdims], (_, lane) => quantileOf(algebra, lane, share));
  });
}

const interp = define("x, xp, fp, left?, right?", (algebra, [x, xp, fp, left, right]) => {
  const [knots, heights] = [xp, fp].map((value) => {
    const { shape, items } = toArray(algebra.budget, value);
    if (shape.length !== 1 || items.length === 0)
      throw new InputError("xp and fp must be vectors with at least one value");
    return items;
  });
  if (knots.length !== heights.length)
    throw new InputError(`xp has ${knots.length} values, but fp has ${heights.length}`);
  if (
    knots.some(
      (knot, at) =>
        at > 0 && isConstant(knot) && isConstant(knots[at - 1]) && Number(knot) < Number(knots[at - 1]),
    )
  )
    throw new InputError("xp must rise from each value to the next; sort the table by it");
  const slopes = knots
    .slice(1)
    .map((knot, at) =>
      algebra.binary(
        "divide",
        algebra.subtract(heights[at + 1], heights[at]),
        algebra.subtract(knot, knots[at]),
      ),
    );
  const last = knots.length - 1;
  const [before, after] = [toScalar(left ?? heights[0], "left"), toScalar(right ?? heights[last], "right")];
  return broadcast(algebra.budget, [x], ([place]) => {
    algebra.budget.spend(knots.length);
    // A NaN fails every comparison, and so is passed on by the first segment.
    let value = algebra.select(algebra.binary("less", knots[last], place), after, heights[last]);
    for (let at = last - 1; at >= 0; at--) {
      const rise = algebra.binary("multiply", slopes[at], algebra.subtract(place, knots[at]));
      value = algebra.select(
        algebra.binary("lessOrEqual", knots[at + 1], place),
        value,
        algebra.sum([heights[at], rise]),
      );
    }
    return algebra.select(algebra.binary("less", place, knots[0]), before, value);
  });
});

/** Python's own, which gives a list. */
export const sorted = define("iterable, *, reverse?", (algebra, [iterable, reverse]) => {
  const items = iterate(algebra.budget, iterable).map((item) => toScalar(item, "each value in sorted"));
  const rising = sortScalars(algebra, items);
  return new Sequence("list", toConstant(reverse ?? false, "reverse") ? rising.reverse() : rising);
});

function alongAxis(map: (algebra: Algebra, lane: readonly Scalar[]) => Scalar[]): Builtin {
  const builtin = define("a, axis?, kind?", (algebra, [a, axis]) =>
    mapLanes(algebra, a, axis, (lane) => map(algebra, lane)),
  );
  return { ...builtin, defaults: { axis: -1 } };
}

export const ORDERING: Builtins = {
  sort: alongAxis(sortScalars),
  argsort: alongAxis(sortingOrder),
  argmin: placeOfExtreme("min"),
  argmax: placeOfExtreme("max"),
  median: reduction((algebra, lane) => quantileOf(algebra, lane, 0.5)),
  quantile: quantile(1),
  percentile: quantile(100),
  interp,
};
