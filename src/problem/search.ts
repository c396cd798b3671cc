import { objectiveCount } from "./objectives.js";
import { createDetailedValues, type Problem, type Values } from "./problem.js";

/** Points that a search wants evaluated, one after another. Valid until the search is told their values. */
export interface Batch {
  points: Float64Array;
  count: number;
  /** The search will not read the constraints' bodies, so they need not be filled in. */
  skipsBodies?: boolean;
}

/**
 * A loop that asks for batches and is told their values, which are valid until it asks again. It does no
 * evaluating of its own, so that formulas, callbacks, child processes and HTTP sessions all give the same answer.
 */
export type Search<Result> = Generator<Batch, Result, Required<Values>>;

/** Drives a search with a problem that we can evaluate ourselves. */
export function runSearch<Result>(search: Search<Result>, problem: Problem): Result {
  let values = createDetailedValues(0, 0, objectiveCount(problem));
  let withoutBodies: Values = values;
  let step = search.next();
  while (!step.done) {
    const { points, count, skipsBodies } = step.value;
    if (count > values.objective.length) {
      values = { ...createDetailedValues(count, 0, objectiveCount(problem)), bodies: values.bodies };
      withoutBodies = { ...values, bodies: undefined };
    }
    const bodies = skipsBodies ? 0 : count * problem.constraints.length;
    if (bodies > values.bodies.length) values.bodies = new Float64Array(bodies);
    problem.evaluate(points, count, skipsBodies ? withoutBodies : values);
    step = search.next(values);
  }
  return step.value;
}
