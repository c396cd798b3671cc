import type { ConstraintReport } from "../contract/types.js";
import { type Constraint, isEquality, type ProblemShape } from "../problem/problem.js";
import { constraintViolation } from "../problem/violation.js";

/** What the points seen so far say about one constraint. */
export class ConstraintTally {
  points = 0;
  violated = 0;
  undefined = 0;
  totalViolation = 0;
  maxViolation = 0;
  lowestBody = Infinity;
  highestBody = -Infinity;

  constructor(
    readonly constraint: Constraint,
    private readonly tolerance: number,
  ) {}

  add(body: number): void {
    const violation = constraintViolation(body, this.constraint, this.tolerance);
    this.points++;
    if (violation === Infinity) {
      this.undefined++;
      return;
    }
    this.violated += +(violation > 0);
    this.totalViolation += violation;
    if (violation > this.maxViolation) this.maxViolation = violation;
    if (body < this.lowestBody && body > -Infinity) this.lowestBody = body;
    if (body > this.highestBody && body < Infinity) this.highestBody = body;
  }

  /** The range of values that the constraint took; 0 if it never changed. */
  get scale(): number {
    return Math.max(0, this.highestBody - this.lowestBody);
  }

  report(): ConstraintReport {
    return {
      name: this.constraint.name,
      kind: isEquality(this.constraint) ? "equality" : "inequality",
      violatedShare: this.violated / this.points,
      undefinedShare: this.undefined / this.points,
      meanViolation: Math.min(this.maxViolation, this.totalViolation / Math.max(1, this.violated)),
      maxViolation: this.maxViolation,
    };
  }
}

export function createTallies({
  constraints,
  equalityTolerance,
}: Pick<ProblemShape, "constraints" | "equalityTolerance">): ConstraintTally[] {
  return constraints.map((constraint) => new ConstraintTally(constraint, equalityTolerance));
}

/** Adds the point at `index` of a batch. */
export function tallyPoint(tallies: readonly ConstraintTally[], bodies: Float64Array, index: number): void {
  for (let at = 0; at < tallies.length; at++) tallies[at].add(bodies[index * tallies.length + at]);
}
