import type { ProblemShape } from "./problem.js";

/** The constraints' bounds as arrays, for the hot loops. */
export class ConstraintBounds {
  readonly count: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  private readonly tolerated: Float64Array;

  constructor({ constraints, equalityTolerance }: ProblemShape) {
    this.count = constraints.length;
    this.lower = Float64Array.from(constraints, ({ lower }) => lower);
    this.upper = Float64Array.from(constraints, ({ upper }) => upper);
    this.tolerated = this.lower.map((bound, row) => (bound === this.upper[row] ? equalityTolerance : 0));
  }

  /** By how much a defined body violates its constraint. */
  excess(row: number, body: number): number {
    const distance = body > this.upper[row] ? body - this.upper[row] : this.lower[row] - body;
    return distance > this.tolerated[row] ? distance : 0;
  }
}
