import type { Knowledge } from "./knowledge.js";
import { addTimes, inner, norm } from "./vectors.js";

/**
 * An offset covers a new direction if this share of it lies outside the others. With less, the slope along it would
 * carry over ten times the others' errors.
 */
const NEW_SHARE = 0.1;
/**
 * The lengths of a probe that are tried in turn, as shares of the region's width. The later ones are for when a
 * bound, a known constraint or a failure is in the way.
 */
const LENGTHS = [1, -1, 0.4, -0.4];

export interface ProbeRequest {
  around: Float64Array;
  radius: number;
  /** Points beyond this many radii do not count as near. */
  reach: number;
  pending?: readonly Float64Array[];
}

/** A point along the axis that the points nearby say least about, unless they cover every direction. */
export function findProbe(
  { space, history, known }: Knowledge,
  { around, radius, reach, pending = [] }: ProbeRequest,
): Float64Array | undefined {
  const at = space.encode(around);
  const widths = space.widthsAt(at, radius);
  const offsetOf = (place: Float64Array): Float64Array =>
    place.map((value, axis) => (value - at[axis]) / widths[axis]);
  const isNear = (place: Float64Array): boolean =>
    place.every((value, axis) => Math.abs(value - at[axis]) <= reach * widths[axis]);
  const places = [
    ...history.samples.map((sample) => sample.at),
    ...pending.map((point) => space.encode(point)),
  ];
  const span = new Span();
  for (let index = places.length - 1; index >= 0 && span.directions.length < at.length; index--)
    if (isNear(places[index])) span.add(offsetOf(places[index]));
  const uncovered = at.map((_, axis) => span.directions.reduce((rest, own) => rest - own[axis] ** 2, 1));
  const axes = [...at.keys()].filter((axis) => uncovered[axis] > NEW_SHARE ** 2);
  for (const axis of axes.sort((a, b) => uncovered[b] - uncovered[a])) {
    const { lower, upper } = space.axes[axis];
    const inwards = upper - at[axis] >= Math.min(widths[axis], at[axis] - lower) ? 1 : -1;
    for (const length of LENGTHS) {
      const point = known.admit(space.moved(around, axis, inwards * length * widths[axis]));
      if (!point || history.has(point)) continue;
      const place = space.encode(point);
      if (isNear(place) && span.newPartOf(offsetOf(place))) return point;
    }
  }
  return undefined;
}

/** Orthonormal directions that offsets have covered. */
class Span {
  readonly directions: Float64Array[] = [];

  add(offset: Float64Array): void {
    const part = this.newPartOf(offset);
    if (part) this.directions.push(part);
  }

  /** The direction in which an offset leaves the span, if it does so by enough to give a slope. */
  newPartOf(offset: Float64Array): Float64Array | undefined {
    const part = offset.slice();
    for (const direction of this.directions) addTimes(part, -inner(part, direction), direction);
    const length = norm(part);
    const size = offset.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0.3);
    return length > NEW_SHARE * size ? part.map((value) => value / length) : undefined;
  }
}
