import type { ProblemShape, Values } from "../problem/problem.js";
import type { Batch, Search } from "../problem/search.js";

/**
 * Runs searches side by side, with their batches joined into one, until all have ended. One whose batch no longer fits
 * into the evaluations that are `left` is given up.
 */
export function* abreast(
  searches: readonly Search<void>[],
  { variables, constraints }: ProblemShape,
  left: () => number,
): Search<void> {
  if (searches.length === 1) return yield* searches[0];
  const [dimension, width] = [variables.length, constraints.length];
  let steps = searches.map((search) => ({ search, step: search.next() }));
  for (;;) {
    const shares: { search: Search<void>; batch: Batch; first: number }[] = [];
    let count = 0;
    for (const { search, step } of steps) {
      if (step.done || count + step.value.count > left()) continue;
      shares.push({ search, batch: step.value, first: count });
      count += step.value.count;
    }
    if (shares.length === 0) return;
    const points = new Float64Array(count * dimension);
    for (const { batch, first } of shares)
      points.set(batch.points.subarray(0, batch.count * dimension), first * dimension);
    const values = yield { points, count };
    steps = shares.map(({ search, first }) => ({ search, step: search.next(from(values, first, width)) }));
  }
}

function from(values: Required<Values>, first: number, width: number): Required<Values> {
  return {
    objective: values.objective.subarray(first),
    violation: values.violation.subarray(first),
    bodies: values.bodies.subarray(first * width),
    laterObjectives: values.laterObjectives.map((column) => column.subarray(first)),
  };
}
