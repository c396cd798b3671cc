import { Curvature } from "../polish/curvature.js";
import { QuadraticProgram } from "../../numeric/quadratic-program.js";
import { type History, nearest } from "./history.js";
import type { Term } from "./program.js";
import { SETTINGS } from "./settings.js";
import { inner } from "./vectors.js";

/** The nearest points of each kind that are looked at, for each axis, and at most. */
const FAILURES = { perAxis: 4, most: 24 };
const SUCCESSES = { perAxis: 10, most: 80 };
const MOST_EDGES = 6;
/** The offset of a plane is nearly free: it costs this share of what its normal does. */
const OFFSET_COST = 1e-4;

/** `normal`·x + `offset` is at most −1 at the successes, and at least 1 at its failures. */
interface Plane {
  normal: Float64Array;
  offset: number;
  failures: Float64Array[];
}

/**
 * Planes that part the failures near a place from the successes, each with the widest margin (Vapnik 1995). A step may
 * go part of the way across that margin, so that an edge is found as by bisection. A failure among the successes is
 * taken for chance.
 */
export function edgesNear(history: History, at: Float64Array, widths: Float64Array): Term[] {
  if (history.failures.length === 0) return [];
  const size = at.length;
  const offsetsOf = (places: Float64Array[], { perAxis, most }: typeof FAILURES): Float64Array[] =>
    nearest(places, (place) => place, { at, units: widths }, Math.min(most, perAxis * size)).map((place) =>
      place.map((value, axis) => (value - at[axis]) / widths[axis]),
    );
  const successes = offsetsOf(
    history.samples.map((sample) => sample.at),
    SUCCESSES,
  );
  const planes: Plane[] = [];
  for (const failure of offsetsOf(history.failures, FAILURES)) {
    const heights = planes.map(({ normal, offset }) => inner(normal, failure) + offset);
    if (heights.some((height) => height >= 1)) continue;
    const likeliest = heights.indexOf(Math.max(...heights));
    const joined = likeliest >= 0 && separate([...planes[likeliest].failures, failure], successes);
    if (joined) planes[likeliest] = joined;
    else if (planes.length < MOST_EDGES) planes.push(...[separate([failure], successes) ?? []].flat());
  }
  return planes.map(({ normal, offset }) => {
    const slopes = normal.map((rate, axis) => rate / widths[axis]);
    const smooth: Term["smooth"] = {
      cost: size,
      at(place, gradient) {
        gradient?.set(slopes);
        return place.reduce((sum, value, axis) => sum + slopes[axis] * (value - at[axis]), offset);
      },
    };
    return { smooth, weight: 0, lower: -Infinity, upper: 2 * SETTINGS.edge - 1 };
  });
}

function separate(failures: Float64Array[], successes: readonly Float64Array[]): Plane | undefined {
  const size = failures[0].length + 1;
  const places = [...failures, ...successes];
  const program = new QuadraticProgram(size, places.length);
  const { low, high, rowStart, columns, entries } = program;
  low.fill(-Infinity);
  high.fill(Infinity);
  places.forEach((place, row) => {
    const first = rowStart[size + row];
    for (let axis = 0; axis < size; axis++) columns[first + axis] = axis;
    entries.set(place, first);
    entries[first + size - 1] = 1;
    rowStart[size + row + 1] = first + size;
    if (row < failures.length) low[size + row] = 1;
    else high[size + row] = -1;
  });
  const curvature = new Curvature(size);
  curvature.reset(1);
  curvature.inverseRoot[size * size - 1] = 1 / Math.sqrt(OFFSET_COST);
  program.solve(new Float64Array(size), curvature.inverseRoot, Infinity, 1e-6);
  const parts = places.every(
    (_, row) => (row < failures.length ? 1 : -1) * program.product(size + row) > 0.9,
  );
  return parts
    ? { normal: program.solution.slice(0, -1), offset: program.solution[size - 1], failures }
    : undefined;
}
