import { evaluationCost, type ProblemShape } from "../problem/problem.js";
import type { Optimizer } from "./optimizers/optimizer.js";
import type { Technique } from "./techniques/technique.js";

/** Roughly the nanoseconds that one evaluation of a run takes. A count, so the same on every machine. */
export function costPerEvaluation(
  shape: ProblemShape,
  optimizer: Optimizer,
  technique: Technique,
  budget: number,
): number {
  const bodies = technique.readsBodies ? 4 * shape.constraints.length : 0;
  return (
    evaluationCost(shape) +
    bodies +
    (optimizer.overhead?.(shape) ?? 0) +
    (technique.overhead?.(shape, optimizer.populationSize(shape, budget)) ?? 0)
  );
}
