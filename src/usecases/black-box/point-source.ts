import type { EvaluatedPoint } from "../../problem/evaluated-point.js";
import type { Values } from "../../problem/problem.js";
import type { Proposer } from "../../solver/model-based/proposer.js";

/** Gives points one at a time, and takes their values in any order. It may have none until it is told more. */
export interface PointSource extends Proposer {
  /** Hears which points were handed out before a restart, and are still being evaluated. */
  reopen?(pending: readonly Float64Array[]): void;
}

/** Writes one point's values into those of a batch. */
export function storeEvaluated(values: Required<Values>, index: number, evaluated: EvaluatedPoint): void {
  const { objective, violation, bodies, objectives } = evaluated;
  values.objective[index] = objective;
  values.violation[index] = violation;
  values.bodies.set(bodies, index * bodies.length);
  if (objectives) values.laterObjectives.forEach((column, at) => (column[index] = objectives[at + 1]));
}
