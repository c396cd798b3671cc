import { createDetailedValues, type Problem, type Values } from "../problem/problem.js";

/** As shares of a variable's unit: the step of a difference, and how far within an inequality a point is aimed. */
const STEP = 1e-6;
const MARGIN = 1e-9;
const LINEARISATIONS = 6;
const SWEEPS = 100;

/**
 * Moves a point's real variables to nearly the nearest place where cheap constraints hold, by Hildreth's method (1957)
 * on their linearisation. It costs a small part of a full projection, and may fail where that one would not.
 */
export class QuickProjection {
  private readonly reals: number[];
  /** The point, and then the point after a step along each real variable. */
  private readonly points: Float64Array;
  private readonly values: Required<Values>;
  /** For each constraint, its change over a unit of each real variable. */
  private readonly slopes: number[][];

  constructor(private readonly problem: Problem) {
    const { variables, constraints } = problem;
    this.reals = [...variables.keys()].filter(
      (at) => variables[at].type === "real" && variables[at].lower < variables[at].upper,
    );
    this.points = new Float64Array((this.reals.length + 1) * variables.length);
    this.values = createDetailedValues(this.reals.length + 1, constraints.length);
    this.slopes = constraints.map(() => this.reals.map(() => 0));
  }

  holdsAt(point: Float64Array): boolean {
    this.points.set(point);
    this.problem.evaluate(this.points, 1, this.values);
    return this.values.violation[0] === 0;
  }

  project(from: Float64Array): Float64Array | undefined {
    const point = from.slice();
    const units = this.reals.map((at) => {
      const { lower, upper, scale } = this.problem.variables[at];
      return scale ? point[at] * Math.log(upper / lower) : upper - lower;
    });
    for (let round = 0; round < LINEARISATIONS && this.linearise(point, units); round++) {
      this.descend(point, units);
      if (this.holdsAt(point)) return point;
    }
    return undefined;
  }

  /** False if a slope is undefined. */
  private linearise(point: Float64Array, units: readonly number[]): boolean {
    const { problem, reals, points, slopes } = this;
    const steps = reals.map((at, axis) =>
      point[at] + STEP * units[axis] > problem.variables[at].upper ? -STEP : STEP,
    );
    points.set(point);
    reals.forEach((at, axis) => {
      points.set(point, (axis + 1) * point.length);
      points[(axis + 1) * point.length + at] += steps[axis] * units[axis];
    });
    problem.evaluate(points, reals.length + 1, this.values);
    const { bodies } = this.values;
    slopes.forEach((own, row) => {
      for (let axis = 0; axis < own.length; axis++)
        own[axis] = (bodies[(axis + 1) * slopes.length + row] - bodies[row]) / steps[axis];
    });
    return slopes.every((own) => own.every(Number.isFinite));
  }

  /** Raises or lowers one multiplier at a time. The move is the sum of their pulls, cut off at the bounds. */
  private descend(point: Float64Array, units: readonly number[]): void {
    const { reals, slopes } = this;
    const { variables, constraints } = this.problem;
    const least = reals.map((at, axis) => (variables[at].lower - point[at]) / units[axis]);
    const most = reals.map((at, axis) => (variables[at].upper - point[at]) / units[axis]);
    const pull = reals.map(() => 0);
    const move = (axis: number): number => Math.min(most[axis], Math.max(least[axis], pull[axis]));
    const lengths = slopes.map((own) => Math.hypot(...own));
    const multipliers = slopes.map(() => 0);
    for (let sweep = 0, isSettled = false; sweep < SWEEPS && !isSettled; sweep++) {
      isSettled = true;
      for (let row = 0; row < slopes.length; row++) {
        const [own, length, { lower, upper }] = [slopes[row], lengths[row], constraints[row]];
        if (length === 0) continue;
        const margin = Math.min(MARGIN * length, (upper - lower) / 2);
        let body = this.values.bodies[row] + multipliers[row] * length ** 2;
        for (let axis = 0; axis < own.length; axis++) body += own[axis] * move(axis);
        const aim = Math.min(upper - margin, Math.max(lower + margin, body));
        const change = (body - aim) / length ** 2 - multipliers[row];
        multipliers[row] += change;
        for (let axis = 0; axis < own.length; axis++) pull[axis] -= change * own[axis];
        if (Math.abs(change) * length > MARGIN / 4) isSettled = false;
      }
    }
    reals.forEach((at, axis) => {
      const { lower, upper } = variables[at];
      point[at] = Math.min(upper, Math.max(lower, point[at] + move(axis) * units[axis]));
    });
  }
}
