import type { ProblemShape, Variable } from "../../problem/problem.js";
import type { Search } from "../../problem/search.js";
import type { HeldPoint } from "./held-point.js";

/** Far above the textbook's 1e-8, since a simulator may print only a few digits. */
const RELATIVE_STEP = 1e-5;
/** That is 8 MB. */
const MOST_VALUES_IN_BATCH = 1_000_000;

/** Is given a group's number and the change in each constraint's body, which is valid during the call. */
export type ChangeVisitor = (group: number, changes: Float64Array) => void;

/** Forward differences of the constraints, with several variables moved at once if the caller can tell them apart. */
export class Differences {
  /** How far each variable was moved. */
  readonly steps: Float64Array;
  private readonly changes: Float64Array;
  private readonly batchSize: number;
  private points = new Float64Array(0);

  constructor(private readonly shape: ProblemShape) {
    const { variables, constraints } = shape;
    this.steps = new Float64Array(variables.length);
    this.changes = new Float64Array(constraints.length);
    this.batchSize = Math.ceil(MOST_VALUES_IN_BATCH / (variables.length + constraints.length));
  }

  /** Takes one evaluation for each group of variables. A change that is not defined counts as none. */
  *take(
    { point, bodies }: HeldPoint,
    groups: readonly (readonly number[])[],
    visit: ChangeVisitor,
  ): Search<void> {
    const { changes, steps, shape } = this;
    for (let first = 0; first < groups.length; first += this.batchSize) {
      const count = Math.min(this.batchSize, groups.length - first);
      if (this.points.length < count * point.length) this.points = new Float64Array(count * point.length);
      for (let index = 0; index < count; index++) {
        this.points.set(point, index * point.length);
        for (const variable of groups[first + index]) {
          const moved = nudge(shape.variables[variable], point[variable]);
          this.points[index * point.length + variable] = moved;
          steps[variable] = moved - point[variable];
        }
      }
      const { bodies: told } = yield { points: this.points, count };
      for (let index = 0; index < count; index++) {
        for (let row = 0; row < changes.length; row++) {
          const change = told[index * changes.length + row] - bodies[row];
          changes[row] = Number.isFinite(change) ? change : 0;
        }
        visit(first + index, changes);
      }
    }
  }
}

/** A nearby value within the bounds. */
function nudge({ lower, upper }: Variable, value: number): number {
  const step = RELATIVE_STEP * differenceScale(value, upper - lower);
  return value + step <= upper ? value + step : value - step;
}

/** What a difference's step is relative to: the value's size, but not less near 0, nor more than the range. */
export function differenceScale(value: number, range: number): number {
  return Math.min(range, Math.max(Math.abs(value), Math.min(1, range / 10)));
}
