import { createDetailedValues, type Problem, type Values } from "../problem/problem.js";

/** Points that a survey wants evaluated, one after another. Valid until the survey is told their values. */
export interface Batch {
  points: Float64Array;
  count: number;
}

/**
 * A loop that asks for batches and is told their values. It does no evaluating of its own, so that formulas,
 * callbacks, child processes and HTTP sessions all give the same answer.
 */
export type Survey<Result> = Generator<Batch, Result, Required<Values>>;

/** Drives a survey with a problem that we can evaluate ourselves. */
export function runSurvey<Result>(survey: Survey<Result>, problem: Problem): Result {
  let values = createDetailedValues(0, 0);
  let step = survey.next();
  while (!step.done) {
    const { points, count } = step.value;
    if (count > values.objective.length) values = createDetailedValues(count, problem.constraints.length);
    problem.evaluate(points, count, values);
    step = survey.next(values);
  }
  return step.value;
}
