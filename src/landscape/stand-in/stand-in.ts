// A stand-in is a quadratic model of a problem, fitted to scattered points. Trials on it cost the user no evaluation.
import type { Problem, ProblemShape } from "../../problem/problem.js";
import { constraintViolation, meanViolation, storePoint } from "../../problem/violation.js";
import { fitQuadratics, MOST_ROWS, quadraticAt } from "./quadratics.js";

/** Scattered points, and for the first of them the objective and then each constraint's body. */
export interface Readings {
  points: readonly ArrayLike<number>[];
  outputs: readonly (readonly number[])[];
}

export interface StandIn {
  problem: Problem;
  /** The unexplained share of the objective's variance, or the share of undefined points if that is more; then each constraint's. */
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
  const free = [...variables.keys()].filter((at) => variables[at].lower < variables[at].upper);
  const centres = Float64Array.from(free, (at) => variables[at].lower / 2 + variables[at].upper / 2);
  const reaches = Float64Array.from(free, (at) => variables[at].upper / 2 - variables[at].lower / 2);
  const readings = outputs.slice(0, points.length).map((output, row) => ({
    input: free.map((at, place) => (points[row][at] - centres[place]) / reaches[place]),
    output,
  }));
  const defined = readings.filter(({ input, output }) => [...input, ...output].every(Number.isFinite));
  // Repeats would let a fit pass through a few points and seem exact.
  const distinct = [...new Map(defined.map((reading) => [reading.input.join(), reading])).values()];
  const quadratics = fitQuadratics(
    distinct.map(({ input }) => input),
    distinct.map(({ output }) => output),
  );
  if (!quadratics) return undefined;

  const entries = new Float64Array(free.length + 1).fill(1);
  const bodies = new Float64Array(constraints.length);
  const problem: Problem = {
    ...shape,
    operations: OPERATIONS_PER_TERM * quadratics.reduce((total, { weights }) => total + weights.length, 0),
    evaluate(batch, count, values) {
      for (let index = 0; index < count; index++) {
        for (let place = 0; place < free.length; place++)
          entries[place + 1] =
            (batch[index * variables.length + free[place]] - centres[place]) / reaches[place];
        for (let at = 0; at < bodies.length; at++) bodies[at] = quadraticAt(quadratics[at + 1], entries);
        storePoint(values, index, quadraticAt(quadratics[0], entries), meanViolation(shape, bodies));
        values.bodies?.set(bodies, index * bodies.length);
      }
    },
  };
  const [objective, ...others] = quadratics.map(({ misfit }) => misfit);
  const [{ output: first }] = distinct;
  // A constraint that gave only one value, and was broken by it, must be met somewhere that no point has seen.
  const isBlind = (at: number): boolean =>
    constraintViolation(first[at + 1], constraints[at], shape.equalityTolerance) > 0 &&
    distinct.every(({ output }) => output[at + 1] === first[at + 1]);
  const misfits = [
    Math.max(objective, 1 - defined.length / readings.length),
    ...others.map((misfit, at) => (isBlind(at) ? 1 : misfit)),
  ];
  return { problem, misfits };
}
