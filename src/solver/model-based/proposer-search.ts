import { objectivesAt } from "../../problem/objectives.js";
import type { ProblemShape } from "../../problem/problem.js";
import type { Search } from "../../problem/search.js";
import type { Proposer } from "./proposer.js";

/** Asks for a proposer's points, `batchSize` at a time, until the budget or the space is used up. Returns their number. */
export function* proposerSearch(
  proposer: Proposer,
  shape: ProblemShape,
  { budget, batchSize = 1 }: { budget: number; batchSize?: number },
): Search<number> {
  const [dimension, rows] = [shape.variables.length, shape.constraints.length];
  let spent = 0;
  while (spent < budget) {
    const batch = proposeBatch(proposer, Math.min(batchSize, budget - spent));
    if (batch.length === 0) break;
    const points = new Float64Array(batch.length * dimension);
    batch.forEach((point, index) => points.set(point, index * dimension));
    const values = yield { points, count: batch.length };
    batch.forEach((point, index) =>
      proposer.tell({
        point,
        objective: values.objective[index],
        violation: values.violation[index],
        bodies: values.bodies.slice(index * rows, (index + 1) * rows),
        ...(shape.objectives && { objectives: objectivesAt(values, index) }),
      }),
    );
    spent += batch.length;
  }
  return spent;
}

/** Points to evaluate together: fewer than `size` only if the space is used up. */
export function proposeBatch(proposer: Proposer, size: number): Float64Array[] {
  const batch: Float64Array[] = [];
  while (batch.length < size) {
    const point = proposer.propose(batch);
    if (!point) break;
    batch.push(point);
  }
  return batch;
}
