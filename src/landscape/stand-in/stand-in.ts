// A stand-in is a quadratic model of a problem, fitted to scattered points. Trials on it cost the user no evaluation.
import type { Problem, ProblemShape } from "../../problem/problem.js";
import { meanViolation, storePoint } from "../../problem/violation.js";
import { fitQuadratics, MOST_ROWS, quadraticAt } from "./quadratics.js";

/** Scattered points, and for the first of them the objective and then each constraint's body. */
export interface Readings {
  points: readonly ArrayLike<number>[];
  outputs: readonly (readonly number[])[];
}

export interface StandIn {
  problem: Problem;
  /** The unexplained share of the objective's variance, and then of each constraint's. */
  misfits: number[];
}

/** A term takes about as long as this many operations of a compiled formula. */
const OPERATIONS_PER_TERM = 6;

/** With more constraints, the readings would take much memory and no trial on the stand-in would be affordable. */
const MOST_CONSTRAINTS = 200;

/** How many points' outputs a stand-in for this problem can use. It takes one objective. */
export function readingsWanted({ constraints, objectives }: ProblemShape): number {
  return objectives || constraints.length > MOST_CONSTRAINTS ? 0 : MOST_ROWS;
}

/** Undefined where the defined points are too few. */
export function fitStandIn(shape: ProblemShape, { points, outputs }: Readings): StandIn | undefined {
  const { variables, constraints } = shape;
  const centres = Float64Array.from(variables, ({ lower, upper }) => lower / 2 + upper / 2);
  const scales = Float64Array.from(variables, ({ lower, upper }) => 1 / (upper / 2 - lower / 2 || Infinity));
  const rows = [...points.keys()].filter(
    (row) => outputs[row]?.every(Number.isFinite) && Array.from(points[row]).every(Number.isFinite),
  );
  const quadratics = fitQuadratics(
    rows.map((row) => Array.from(points[row], (value, at) => (value - centres[at]) * scales[at])),
    rows.map((row) => outputs[row]),
  );
  if (!quadratics) return undefined;

  const entries = new Float64Array(variables.length + 1).fill(1);
  const bodies = new Float64Array(constraints.length);
  const problem: Problem = {
    ...shape,
    operations: OPERATIONS_PER_TERM * quadratics.reduce((total, { weights }) => total + weights.length, 0),
    evaluate(batch, count, values) {
      for (let index = 0; index < count; index++) {
        for (let at = 0; at < centres.length; at++)
          entries[at + 1] = (batch[index * centres.length + at] - centres[at]) * scales[at];
        for (let at = 0; at < bodies.length; at++) bodies[at] = quadraticAt(quadratics[at + 1], entries);
        storePoint(values, index, quadraticAt(quadratics[0], entries), meanViolation(shape, bodies));
        values.bodies?.set(bodies, index * bodies.length);
      }
    },
  };
  return { problem, misfits: quadratics.map(({ misfit }) => misfit) };
}
