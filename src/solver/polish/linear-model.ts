import { QuadraticProgram } from "../../numeric/quadratic-program.js";
import { dot } from "../../numeric/statistics.js";
import { isEquality, type ProblemShape, type Values, type Variable } from "../../problem/problem.js";
import type { Search } from "../../problem/search.js";
import { differenceScale } from "../../search/repair/differences.js";
import type { HeldPoint } from "../../search/repair/held-point.js";

/**
 * A unit step spans a variable's range, but where the bounds are loose only this many times its size. A step can then
 * change its order of magnitude, but not leap to a bound of 10⁸.
 */
const MOST_SIZES_PER_UNIT = 10;
/** Steps aim this far into an equality's tolerance, which leaves room for the error of the model. */
const USED_TOLERANCE = 0.9;

/**
 * The objective and the constraints near a point, to first order in some real variables, as a quadratic program for the
 * next step. Variables are measured in units of their own scale, and each constraint's row has length 1.
 */
export class LinearModel {
  readonly program: QuadraticProgram;
  /** The variables that it covers, and the length of a unit step in each. */
  readonly variables: Int32Array;
  readonly units: Float64Array;
  readonly gradient: Float64Array;
  /** The length of each constraint's gradient; 0 if these variables do not move it. */
  readonly lengths: Float64Array;
  /** The range that each constraint's body is steered into. */
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  /** The size of the terms in each body, which decides how much rounding it suffers. */
  private readonly sizes: Float64Array;
  /** The side on which each variable is differenced, and units for each unit of that difference: 0 if it was undefined. */
  private readonly sides: Float64Array;
  private readonly weights: Float64Array;
  private readonly points: Float64Array;

  constructor(
    private readonly shape: ProblemShape,
    readonly size: number,
  ) {
    const { constraints, variables, equalityTolerance } = shape;
    const band = constraints.map(
      (constraint) => +isEquality(constraint) * USED_TOLERANCE * equalityTolerance,
    );
    this.program = new QuadraticProgram(size, constraints.length);
    this.variables = new Int32Array(size);
    this.units = new Float64Array(size);
    this.gradient = new Float64Array(size);
    this.lengths = new Float64Array(constraints.length);
    this.lower = Float64Array.from(constraints, ({ lower }, row) => lower - band[row]);
    this.upper = Float64Array.from(constraints, ({ upper }, row) => upper + band[row]);
    this.sizes = new Float64Array(constraints.length);
    this.sides = new Float64Array(size).fill(1);
    this.weights = new Float64Array(size);
    this.points = new Float64Array(size * variables.length);
  }

  /** Fits the units to a point if any is out by more than `factor`, and says whether it did. */
  rescale(point: Float64Array, factor: number): boolean {
    const { variables, units, size } = this;
    let fits = true;
    for (let at = 0; at < size && fits; at++) {
      const unit = unitAt(this.shape.variables[variables[at]], point[variables[at]]);
      fits = unit < factor * units[at] && units[at] < factor * unit;
    }
    for (let at = 0; at < size && !fits; at++)
      units[at] = unitAt(this.shape.variables[variables[at]], point[variables[at]]);
    return !fits;
  }

  /** Takes one-sided differences in one batch; in a second if `mayRetry` and a side was undefined. */
  *measure(at: HeldPoint, relativeStep: number, mayRetry: boolean): Search<void> {
    const { size, points } = this;
    this.writeNudges(at.point, relativeStep);
    let values = yield { points, count: size };
    if (this.turnFromUndefined(values) && mayRetry) {
      this.writeNudges(at.point, relativeStep);
      values = yield { points, count: size };
      this.turnFromUndefined(values);
    }
    this.readSlopes(at, values);
  }

  /** How far a body lies outside the range that it is steered into. */
  excess(row: number, body: number): number {
    return body < this.lower[row]
      ? this.lower[row] - body
      : body > this.upper[row]
        ? body - this.upper[row]
        : 0;
  }

  /** Sets the program's ranges for a step from a point, to end inside each constraint by `margin` times its size. */
  aim({ point, bodies }: HeldPoint, margin: number): void {
    const { size, variables, units, weights, lengths, lower, upper, sizes } = this;
    const { low, high } = this.program;
    for (let at = 0; at < size; at++) {
      const variable = this.shape.variables[variables[at]];
      const scale = weights[at] === 0 ? 0 : 1 / units[at];
      low[at] = (variable.lower - point[variables[at]]) * scale;
      high[at] = (variable.upper - point[variables[at]]) * scale;
    }
    for (let row = 0; row < lengths.length; row++) {
      const inside = Math.min(margin * sizes[row], (upper[row] - lower[row]) / 2);
      const isUsable = lengths[row] > 0 && Number.isFinite(bodies[row]);
      low[size + row] = isUsable ? (lower[row] - bodies[row] + inside) / lengths[row] : -Infinity;
      high[size + row] = isUsable ? (upper[row] - bodies[row] - inside) / lengths[row] : Infinity;
    }
  }

  /** The change in the objective that the program's solution is expected to bring. */
  objectiveChange(): number {
    return dot(this.gradient, this.program.solution);
  }

  bodyChange(row: number): number {
    return this.lengths[row] * this.program.product(this.size + row);
  }

  /** Writes the point that lies `share` of the program's solution from `from`, exactly on each bound that it reaches. */
  writeStep(from: Float64Array, share: number, points: Float64Array, offset: number): void {
    const { solution, multipliers } = this.program;
    points.set(from, offset);
    for (let at = 0; at < this.size; at++) {
      if (this.weights[at] === 0) continue;
      const variable = this.variables[at];
      const { lower, upper } = this.shape.variables[variable];
      const push = share === 1 ? multipliers[at] : 0;
      const moved = from[variable] + (share * solution[at] * this.units[at] || 0);
      points[offset + variable] =
        push > 0 || moved < lower ? lower : push < 0 || moved > upper ? upper : moved;
    }
  }

  /** Writes the gradient of the Lagrangian, for multipliers in the constraints' own units. */
  writeLagrangian(multipliers: Float64Array, target: Float64Array): void {
    const { size, lengths } = this;
    const { rowStart, columns, entries } = this.program;
    target.set(this.gradient);
    for (let row = 0; row < lengths.length; row++) {
      const weight = multipliers[row] * lengths[row];
      if (weight === 0) continue;
      for (let at = rowStart[size + row]; at < rowStart[size + row + 1]; at++)
        target[columns[at]] -= weight * entries[at];
    }
  }

  private writeNudges(point: Float64Array, relativeStep: number): void {
    const { variables, points } = this;
    for (let at = 0; at < this.size; at++) {
      const { lower, upper } = this.shape.variables[variables[at]];
      const value = point[variables[at]];
      const step = this.sides[at] * relativeStep * differenceScale(value, upper - lower);
      const moved = value + step >= lower && value + step <= upper ? value + step : value - step;
      points.set(point, at * point.length);
      points[at * point.length + variables[at]] = moved;
      this.weights[at] = moved === value ? 0 : this.units[at] / (moved - value);
    }
  }

  private turnFromUndefined({ objective }: Values): boolean {
    let hasTurned = false;
    for (let at = 0; at < this.size; at++) {
      if (objective[at] < Infinity) continue;
      this.sides[at] *= -1;
      this.weights[at] = 0;
      hasTurned = true;
    }
    return hasTurned;
  }

  private readSlopes({ point, bodies, objective }: HeldPoint, values: Required<Values>): void {
    const { size, weights, gradient, lengths, variables, units } = this;
    const { rowStart, columns, entries } = this.program;
    const told = values.bodies;
    const rows = lengths.length;
    for (let at = 0; at < size; at++)
      gradient[at] = weights[at] === 0 ? 0 : (values.objective[at] - objective) * weights[at];
    for (let row = 0, end = size; row < rows; row++) {
      const start = end;
      const body = bodies[row];
      let squares = 0;
      let terms = Math.abs(body);
      for (let at = 0; at < size; at++) {
        const change = told[at * rows + row] - body;
        if (change === 0 || weights[at] === 0) continue;
        const slope = change * weights[at];
        columns[end] = at;
        entries[end++] = slope;
        squares += slope * slope;
        terms += Math.abs((slope * point[variables[at]]) / units[at]);
      }
      if (!(squares > 0 && squares < Infinity)) end = start;
      lengths[row] = end > start ? Math.sqrt(squares) : 0;
      for (let at = start; at < end; at++) entries[at] /= lengths[row];
      rowStart[size + row + 1] = end;
      this.sizes[row] = terms;
    }
  }
}

function unitAt({ lower, upper }: Variable, value: number): number {
  return Math.min(upper - lower, MOST_SIZES_PER_UNIT * Math.max(1, Math.abs(value)));
}
