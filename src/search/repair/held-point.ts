import type { ProblemShape, Values } from "../../problem/problem.js";

/** A copy of an evaluated point, which outlasts its batch. */
export class HeldPoint {
  readonly point: Float64Array;
  readonly bodies: Float64Array;
  objective = Infinity;
  violation = Infinity;

  constructor({ variables, constraints }: ProblemShape) {
    this.point = new Float64Array(variables.length);
    this.bodies = new Float64Array(constraints.length);
  }

  readPoint(points: Float64Array, index: number): void {
    const { point } = this;
    for (let at = 0; at < point.length; at++) point[at] = points[index * point.length + at];
  }

  readValues(values: Omit<Required<Values>, "laterObjectives">, index: number): void {
    const { bodies } = this;
    for (let at = 0; at < bodies.length; at++) bodies[at] = values.bodies[index * bodies.length + at];
    this.objective = values.objective[index];
    this.violation = values.violation[index];
  }

  /** Takes the point at `index` of an evaluated batch. */
  read(points: Float64Array, values: Required<Values>, index: number): void {
    this.readPoint(points, index);
    this.readValues(values, index);
  }

  copyFrom(other: HeldPoint): void {
    this.point.set(other.point);
    this.bodies.set(other.bodies);
    this.objective = other.objective;
    this.violation = other.violation;
  }
}
