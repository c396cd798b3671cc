import type { Random } from "../../numeric/random.js";
import type { ProblemShape, Values } from "../../problem/problem.js";
import { writeRandomPoint } from "../../problem/space.js";
import { type ConstraintTally, createTallies, tallyPoint } from "../constraint-tally.js";
import type { Sample } from "../sample.js";
import { readingsWanted } from "../stand-in/stand-in.js";
import type { Sampler } from "./sampler.js";

/** Points spread over the whole space: our uniform ones, or the rows of a user's table. */
export interface Scatter extends Sample {
  /** The coordinates of the first points, as many as `keptPoints` allows. */
  points: ArrayLike<number>[];
  constraints: ConstraintTally[];
}

const MOST_KEPT_COORDINATES = 500_000;
const MOST_KEPT_CONSTRAINTS = 32;
const MOST_KEPT_BODIES = 300;

/** Bounds the memory and time of the features that need coordinates. */
export function keptPoints(dimension: number): number {
  return Math.min(5000, Math.floor(MOST_KEPT_COORDINATES / dimension));
}

export class UniformScatter implements Sampler {
  readonly scatter: Scatter;
  /** For constraints spread evenly over the list, the body at each of the first points. */
  readonly bodies: number[][];
  /** What a stand-in is fitted to. */
  readonly outputs: number[][] = [];

  constructor(
    private readonly shape: ProblemShape,
    private readonly random: Random,
  ) {
    this.scatter = { objective: [], violation: [], points: [], constraints: createTallies(shape) };
    this.bodies = Array.from({ length: Math.min(MOST_KEPT_CONSTRAINTS, shape.constraints.length) }, () => []);
  }

  propose(points: readonly Float64Array[]): void {
    for (const point of points) writeRandomPoint(this.shape.variables, this.random, point);
  }

  learn(points: readonly Float64Array[], values: Required<Values>, first: number): void {
    const { scatter } = this;
    const width = this.shape.constraints.length;
    points.forEach((point, index) => {
      scatter.objective.push(values.objective[first + index]);
      scatter.violation.push(values.violation[first + index]);
      tallyPoint(scatter.constraints, values.bodies, first + index);
      if (scatter.points.length < keptPoints(point.length)) scatter.points.push(point.slice());
      if (scatter.objective.length <= MOST_KEPT_BODIES) this.keepBodies(values.bodies, first + index);
      if (this.outputs.length < readingsWanted(this.shape)) {
        const start = (first + index) * width;
        this.outputs.push([values.objective[first + index], ...values.bodies.subarray(start, start + width)]);
      }
    });
  }

  private keepBodies(bodies: Float64Array, index: number): void {
    const width = this.shape.constraints.length;
    this.bodies.forEach((own, at) =>
      own.push(bodies[index * width + Math.floor((at * width) / this.bodies.length)]),
    );
  }
}
