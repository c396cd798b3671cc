import { type Constraint, createDetailedValues, type Problem, type Values } from "../../problem/problem.js";
import { constraintViolation } from "../../problem/violation.js";
import { type Axis, unitOf } from "./axes.js";
import { type Row, ShortestMove } from "./shortest-move.js";
import { norm } from "./vectors.js";

/**
 * In units: the step of a difference, and how far within an inequality a point is aimed. Both are well above
 * rounding, and too small to show in a result.
 */
const DIFFERENCE_STEP = 1e-6;
const MARGIN = 1e-9;
/** Whole variables may lie on the very bound. If rounding puts that outside, this much forces another step. */
const WHOLE_MARGIN = 1e-7;
/** A move that ends this share of its length from a bound missed it only by rounding. */
const ON_BOUND = 1e-10;
/** Linear constraints take one or two. Far from a curved one, each only halves the distance. */
const MOST_STEPS = 30;
/** A full step may overshoot a curved constraint, or land where it is undefined. */
const SHARES_OF_STEP = [1, 0.5, 0.2, 0.05];
/** It reaches the nearest multiple of any number up to 32. */
const LONGEST_JUMP = 16;
/** A step must leave less than this share of the violation. A slower one would not arrive within the most steps. */
const PROGRESS = 0.99;

/**
 * Moves a point along some axes to nearly the nearest place where cheap constraints hold, by Newton's steps: each is the
 * shortest move that meets their linearisation. Only points of the space are evaluated.
 */
export class Projection {
  private readonly mover: ShortestMove;
  /** The point after a small step along each axis. */
  private readonly neighbours: Float64Array;
  private readonly values: Required<Values>;

  constructor(
    private readonly problem: Problem,
    private readonly axes: readonly Axis[],
  ) {
    const { variables, constraints } = problem;
    const wholes = [...axes.keys()].filter((at) => axes[at].kind === "whole");
    this.mover = new ShortestMove(axes.length, constraints.length, wholes);
    this.neighbours = new Float64Array(axes.length * variables.length);
    this.values = createDetailedValues(axes.length, constraints.length);
  }

  /** Undefined if it gets stuck. */
  project(from: Float64Array): Float64Array | undefined {
    let [point, violation] = [from, this.violationAt(from)];
    for (let steps = 0; steps < MOST_STEPS && violation > 0 && violation < Infinity; steps++) {
      const enough = PROGRESS * violation;
      for (point of this.trials(point)) if ((violation = this.violationAt(point)) < enough) break;
      if (!(violation < enough)) return undefined;
    }
    return violation === 0 ? point : undefined;
  }

  /** The places to go to next, the most promising first. */
  private *trials(from: Float64Array): Generator<Float64Array> {
    // Two inequalities that together make an equality leave no room for a margin.
    for (const margin of [MARGIN, 0]) {
      const move = this.newtonStep(from, margin);
      for (const share of SHARES_OF_STEP) {
        const point = from.slice();
        this.axes.forEach(
          (axis, at) => (point[axis.variable] = this.valueAfter(from, axis, share * move[at])),
        );
        yield point;
      }
    }
    // Slopes say little of a rule such as that one number divides another.
    for (let length = 1; length <= LONGEST_JUMP; length++)
      for (const axis of this.axes.filter(({ kind }) => kind === "whole"))
        for (const move of [length, -length])
          yield from.with(axis.variable, this.valueAfter(from, axis, move));
  }

  private newtonStep(point: Float64Array, margin: number): Float64Array {
    const { problem, axes, neighbours, values } = this;
    const { variables, constraints } = problem;
    problem.evaluate(point, 1, values);
    const bodies = values.bodies.slice(0, constraints.length);
    const [units, steps, lower, upper] = [0, 1, 2, 3].map(() => new Float64Array(axes.length));
    const differences = axes.map((axis, at) => {
      const { variable, kind, log } = axis;
      const place = placeOf(point, axis);
      // A linear constraint stays linear, since a logarithmic scale only sets the length of a unit.
      units[at] = log ? place * (axis.upper - axis.lower) : unitOf(axis, place);
      steps[at] = kind === "whole" ? 1 / units[at] : DIFFERENCE_STEP;
      lower[at] = (variables[variable].lower - place) / units[at];
      upper[at] = (variables[variable].upper - place) / units[at];
      const step = upper[at] < steps[at] ? -steps[at] : steps[at];
      neighbours.set(point, at * point.length);
      neighbours[at * point.length + variable] = this.valueAfter(point, axis, step * units[at]);
      return step;
    });
    problem.evaluate(neighbours, axes.length, values);
    const rows = constraints.flatMap((constraint, row) => {
      const slopes = new Float64Array(axes.length);
      for (let at = 0; at < axes.length; at++) {
        const slope = (values.bodies[at * bodies.length + row] - bodies[row]) / differences[at];
        if (Number.isFinite(slope)) slopes[at] = slope;
      }
      return this.rowOf(constraint, bodies[row], slopes, margin) ?? [];
    });
    return this.mover.find(rows, { lower, upper }, steps).map((length, at) => length * units[at]);
  }

  private rowOf(constraint: Constraint, body: number, slopes: Float64Array, margin: number): Row | undefined {
    const { lower, upper } = constraint;
    const { equalityTolerance } = this.problem;
    const length = norm(slopes);
    if (length === 0) return undefined;
    const miss = constraintViolation(body, constraint, equalityTolerance);
    let inwards = Math.min(margin * length, (upper - lower) / 2);
    if (this.axes.every(({ kind }, at) => kind === "whole" || slopes[at] === 0)) {
      if (lower === upper) inwards = -equalityTolerance / 2;
      else inwards = miss > 0 && miss < WHOLE_MARGIN * length ? WHOLE_MARGIN * length : 0;
    }
    for (let at = 0; at < slopes.length; at++) slopes[at] /= length;
    return { slopes, lower: (lower + inwards - body) / length, upper: (upper - inwards - body) / length };
  }

  private valueAfter(point: Float64Array, axis: Axis, move: number): number {
    const { lower, upper } = this.problem.variables[axis.variable];
    const [place, slack] = [placeOf(point, axis) + move, ON_BOUND * Math.abs(move)];
    let value = place < lower + slack ? lower : place > upper - slack ? upper : place;
    if (axis.kind === "whole") value = Math.round(value) + 0;
    return axis.places ? axis.places[value] : value;
  }

  private violationAt(point: Float64Array): number {
    this.problem.evaluate(point, 1, this.values);
    return this.values.violation[0];
  }
}

/** A catalogue's numbers go by their ranks. */
function placeOf(point: Float64Array, { variable, places }: Axis): number {
  return places ? places.indexOf(point[variable]) : point[variable];
}
