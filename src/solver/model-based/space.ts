import type { Random } from "../../numeric/random.js";
import type { Variable } from "../../problem/problem.js";
import { setValue } from "../../problem/space.js";
import { clamp, freshStart, kickedStart } from "../starts.js";
import { type Axis, axesOf, isLoose, roundOn, unitOf } from "./axes.js";

/**
 * The first point lies up to this share of each range from the middle. That breaks a symmetry, and leaves room for
 * the probes on both sides.
 */
const JITTER = 0.1;
/** A coordinate this close to its bound, as a share of a unit, missed it only by rounding. */
const ON_BOUND = 1e-11;

export interface Box {
  lower: Float64Array;
  upper: Float64Array;
}

/** Translates between points and the coordinates in which they are modelled. A fixed variable has no coordinate. */
export class Space {
  readonly axes: Axis[];

  constructor(readonly variables: readonly Variable[]) {
    this.axes = variables.flatMap(axesOf);
  }

  contains(point: Float64Array): boolean {
    return this.variables.every(
      ({ type, lower, upper }, at) =>
        point[at] >= lower && point[at] <= upper && (type === "real" || Number.isInteger(point[at])),
    );
  }

  encode(point: Float64Array): Float64Array {
    return Float64Array.from(this.axes, ({ variable, level, places, log }) => {
      if (level !== undefined) return +(point[variable] === level);
      if (places) return places.indexOf(point[variable]);
      return log ? Math.log(point[variable]) : point[variable];
    });
  }

  /** The nearest point. Where a coordinate is that of the point `like`, its value is too, to the last digit. */
  decode(at: Float64Array, like?: Float64Array): Float64Array {
    const point = Float64Array.from(this.variables, ({ lower }) => lower);
    this.axes.forEach((axis, index) => {
      const { variable, level, places, log, kind } = axis;
      const { lower, upper } = this.variables[variable];
      if (level !== undefined) {
        if (at[index] === 1) point[variable] = level;
        return;
      }
      const slack = ON_BOUND * unitOf(axis, at[index]);
      let value = log ? Math.exp(at[index]) : at[index];
      if (!(at[index] > axis.lower + slack)) value = lower;
      else if (at[index] >= axis.upper - slack) value = upper;
      else if (!log && Math.abs(value) < 1e-3 * slack) value = 0;
      else if (like && log && Math.log(like[variable]) === at[index]) value = like[variable];
      if (kind !== "real") value = Math.round(value) + 0;
      point[variable] = places ? places[value] : value;
    });
    return point;
  }

  /** The length of a unit step along each axis. Radii and distances are in these units. */
  unitsAt(at: Float64Array): Float64Array {
    return at.map((value, index) => unitOf(this.axes[index], value));
  }

  /** How far a region of this radius reaches along each axis: always to the next discrete value. */
  widthsAt(at: Float64Array, radius: number): Float64Array {
    return this.unitsAt(at).map((unit, index) => {
      const { kind, log } = this.axes[index];
      if (kind === "real") return radius * unit;
      if (kind === "unordered") return unit;
      return Math.max(radius * unit, log ? -Math.log(1 - 1 / Math.max(2, Math.exp(at[index]))) : 1);
    });
  }

  /** The region around a point, in which only axes of the given kinds move. */
  boxAround(at: Float64Array, radius: number, moves: "reals" | "ordered"): Box {
    return this.boxFor(at, { centre: at, widths: this.widthsAt(at, radius) }, moves);
  }

  /** The same in any region. The other axes stay as they are at `at`. */
  boxFor(
    at: Float64Array,
    { centre, widths }: Record<"centre" | "widths", Float64Array>,
    moves: "reals" | "ordered",
  ): Box {
    const side = (sign: number): Float64Array =>
      at.map((value, index) => {
        const axis = this.axes[index];
        if (axis.kind === "unordered" || (axis.kind === "whole" && moves === "reals")) return value;
        const end = clamp(axis, centre[index] + sign * widths[index]);
        return axis.kind === "whole" ? roundOn(axis, end) : end;
      });
    return { lower: side(-1), upper: side(1) };
  }

  /** The longest move along an axis, or along one of a kind, in the units at `from`. */
  distance(from: Float64Array, to: Float64Array, kind?: Axis["kind"]): number {
    let longest = 0;
    this.axes.forEach((axis, index) => {
      if (kind && axis.kind !== kind) return;
      longest = Math.max(longest, Math.abs(to[index] - from[index]) / unitOf(axis, from[index]));
    });
    return longest;
  }

  /** The point after a move along one axis. An unordered axis goes to its own category, or to a neighbouring place. */
  moved(point: Float64Array, index: number, by: number): Float64Array {
    const axis = this.axes[index];
    const at = this.encode(point);
    if (axis.kind !== "unordered") {
      at[index] = clamp(axis, at[index] + by);
      return this.decode(at, point);
    }
    const moved = point.slice();
    const value = axis.level ?? clamp(axis, at[index] + Math.sign(by));
    setValue(this.variables[axis.variable], moved, axis.variable, value);
    return moved;
  }

  /** Near the middle, or near 1 where the bounds are loose. The very middle often hides terms, as 0 does in x·y. */
  middle(random: Random): Float64Array {
    const at = this.encode(this.fresh(random));
    this.axes.forEach((axis, index) => {
      const { kind, lower, upper } = axis;
      if (kind === "unordered") return;
      const nearZero = clamp(axis, 0);
      const share = kind === "real" ? 0.5 + random.between(-JITTER, JITTER) : 0.5;
      at[index] = isLoose(axis)
        ? nearZero + (nearZero < upper ? 2 : -2) * share * Math.max(1, Math.abs(nearZero))
        : lower + share * (upper - lower);
    });
    return this.decode(at);
  }

  fresh(random: Random): Float64Array {
    const at = this.encode(freshStart(this.variables, random));
    const triesLog = random.next() < 0.5;
    this.axes.forEach(({ log, lower, upper }, index) => {
      if (log === "asked" || (log && triesLog)) at[index] = random.between(lower, upper);
    });
    return this.decode(at);
  }

  /** A point that keeps much of a good one. */
  kicked(point: Float64Array, random: Random): Float64Array {
    const from = this.encode(point);
    const at = this.encode(kickedStart(this.variables, point, random));
    this.axes.forEach(({ log, lower, upper }, index) => {
      if (log && at[index] !== from[index])
        at[index] = from[index] + random.between(-0.5, 0.5) * (upper - lower);
    });
    return this.decode(at, point);
  }
}
