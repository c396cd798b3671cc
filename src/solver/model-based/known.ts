import { Random } from "../../numeric/random.js";
import { evaluatePoint } from "../../problem/evaluated-point.js";
import { evaluationCost, type Problem } from "../../problem/problem.js";
import { runSearch } from "../../problem/search.js";
import { constraintViolation } from "../../problem/violation.js";
import { InputError } from "../../text/input-error.js";
import { quote } from "../../text/shorten.js";
import { solveSearch } from "../solve.js";
import { aimedRange } from "./goal.js";
import type { Smooth, Term } from "./program.js";
import { Projection } from "./projection.js";
import type { Space } from "./space.js";
import { addTimes } from "./vectors.js";

/** In units, and near the root of a double's precision, as usual. */
const DIFFERENCE_STEP = 1e-7;
/** A few corners average to a point inside, and each costs a projection. */
const POINTS_IN_MEAN = 8;
/**
 * The budgets of the searches for a point that meets them, where no projection does. The first is quick, and the
 * second is the wait before a refusal.
 */
const SEARCH_BUDGETS = [2000, 50_000];

/** Constraints that cost nothing, and must hold at every point that is proposed. */
export class KnownConstraints {
  private last: { at: Float64Array; bodies: Float64Array; slopes?: Float64Array[] } | undefined;
  /** Whole variables change only if the real ones are not enough. */
  private readonly projections: Projection[] = [];
  private readonly problem: Problem | undefined;

  constructor(
    private readonly space: Space,
    given?: Problem,
  ) {
    const problem = (this.problem = given?.constraints.length ? given : undefined);
    const ordered = space.axes.filter(({ kind }) => kind !== "unordered");
    const reals = ordered.filter(({ kind }) => kind === "real");
    if (problem && reals.length > 0) this.projections.push(new Projection(problem, reals));
    if (problem && ordered.length > reals.length) this.projections.push(new Projection(problem, ordered));
  }

  holdAt(point: Float64Array): boolean {
    return !this.problem || evaluatePoint(this.problem, point).violation === 0;
  }

  /** The constraints for a program that works near `origin`. */
  termsAt(origin: Float64Array): Term[] {
    const { problem } = this;
    if (!problem) return [];
    const units = this.space.unitsAt(origin);
    const cost =
      (origin.length * (10 * origin.length + evaluationCost(problem))) / problem.constraints.length;
    return problem.constraints.map((constraint, row) => {
      const smooth: Smooth = { cost, at: (at, gradient) => this.bodyAt(problem, row, at, gradient) };
      const gradient = new Float64Array(origin.length);
      const size = Math.abs(smooth.at(origin, gradient)) || 0;
      const slope = gradient.reduce((sum, rate, axis) => sum + Math.abs(rate) * units[axis], 0);
      const range = aimedRange(constraint, problem.equalityTolerance, 1e-10 * (size + slope));
      return { smooth, weight: 0, isFirm: true, ...range };
    });
  }

  /** The point itself if it meets them, or else one nearby that does, if a projection finds one. */
  admit(point: Float64Array): Float64Array | undefined {
    if (this.holdAt(point)) return point;
    for (const projection of this.projections) {
      const projected = projection.project(point);
      if (projected) return projected;
    }
    return undefined;
  }

  /** A point well inside them, if the mean of some others is. From a corner, few directions can be probed. */
  inside(point: Float64Array, random: Random): Float64Array {
    if (this.holdAt(point)) return point;
    const { space } = this;
    const others = Array.from({ length: POINTS_IN_MEAN }, () => this.admit(space.fresh(random)) ?? point);
    const mean = space.encode(this.admit(point) ?? point);
    const places = others.map((other) => space.encode(other));
    space.axes.forEach(({ kind }, axis) => {
      if (kind !== "unordered")
        mean[axis] = (mean[axis] + places.reduce((sum, at) => sum + at[axis], 0) / places.length) / 2;
    });
    return space.decode(mean);
  }

  /** As `admit`, but it searches everywhere if it must, and refuses constraints that it cannot meet. */
  insistOn(point: Float64Array, random: Random): Float64Array {
    const admitted = this.admit(point);
    if (admitted || !this.problem) return admitted ?? point;
    let closest = point;
    for (const budget of SEARCH_BUDGETS) {
      const { best, bestPoint } = runSearch(solveSearch(this.problem, { budget, random }), this.problem);
      if (best.violation < Infinity) closest = bestPoint;
      if (this.holdAt(closest)) return closest;
    }
    const { bodies } = evaluatePoint(this.problem, closest);
    const { constraints, equalityTolerance } = this.problem;
    const broken = constraints.filter(
      (own, row) => constraintViolation(bodies[row], own, equalityTolerance) > 0,
    );
    const names = broken.slice(0, 5).map(({ name }) => quote(name));
    throw new InputError(
      `no point was found that meets the known constraints; the closest breaks ${names.join(", ")}`,
    );
  }

  private bodyAt(problem: Problem, row: number, at: Float64Array, gradient?: Float64Array): number {
    if (this.last?.at !== at) this.last = { at, bodies: this.relaxedBodies(problem, at) };
    const { bodies } = this.last;
    if (!gradient) return bodies[row];
    const units = this.last.slopes ? undefined : this.space.unitsAt(at);
    this.last.slopes ??= this.space.axes.map(({ kind, upper }, axis) => {
      if (kind === "unordered" || !units) return bodies.map(() => 0);
      const step =
        DIFFERENCE_STEP * units[axis] * (at[axis] + DIFFERENCE_STEP * units[axis] > upper ? -1 : 1);
      const moved = this.relaxedBodies(problem, at.with(axis, at[axis] + step));
      return moved.map((body, own) =>
        Number.isFinite(body - bodies[own]) ? (body - bodies[own]) / step : 0,
      );
    });
    this.last.slopes.forEach((slopes, axis) => (gradient[axis] = slopes[row]));
    return bodies[row];
  }

  /** Only points of the space are evaluated. Between whole values, the bodies are interpolated. */
  private relaxedBodies(problem: Problem, at: Float64Array): Float64Array {
    const { space } = this;
    const point = space.decode(at);
    const { bodies } = evaluatePoint(problem, point);
    const rounded = space.encode(point);
    const relaxed = bodies.slice();
    space.axes.forEach(({ kind, log, lower, upper }, axis) => {
      if (kind !== "whole" || at[axis] === rounded[axis]) return;
      const side = Math.sign(at[axis] - rounded[axis]);
      const next = log ? Math.log(Math.round(Math.exp(rounded[axis])) + side) : rounded[axis] + side;
      if (!(next >= lower && next <= upper)) return;
      const share = (at[axis] - rounded[axis]) / (next - rounded[axis]);
      addTimes(relaxed, share, evaluatePoint(problem, space.decode(rounded.with(axis, next))).bodies);
      addTimes(relaxed, -share, bodies);
    });
    return relaxed;
  }
}
