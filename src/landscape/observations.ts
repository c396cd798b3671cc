import type { ProblemShape } from "../problem/problem.js";
import { relay } from "../problem/relay.js";
import type { Search } from "../problem/search.js";
import { type ConstraintTally, createTallies, tallyPoint } from "./constraint-tally.js";

/** What all evaluated points showed, whether or not they joined the sample. Diagnostics are drawn from it. */
export interface Observations {
  points: number;
  feasible: number;
  undefined: number;
  /** A few of the undefined points, to find out why. */
  undefinedExamples: Float64Array[];
  /** A table's columns, other than its constraints, that left a row undefined. */
  undefinedColumns: string[];
  lowestObjective: number;
  highestObjective: number;
  constraints: ConstraintTally[];
}

const MOST_EXAMPLES = 20;

export function createObservations(
  shape: Pick<ProblemShape, "constraints" | "equalityTolerance">,
): Observations {
  return {
    points: 0,
    feasible: 0,
    undefined: 0,
    undefinedExamples: [],
    undefinedColumns: [],
    lowestObjective: Infinity,
    highestObjective: -Infinity,
    constraints: createTallies(shape),
  };
}

export function observePoint(observations: Observations, objective: number, violation: number): void {
  observations.points++;
  if (violation === 0) observations.feasible++;
  if (violation === Infinity) {
    observations.undefined++;
    return;
  }
  observations.lowestObjective = Math.min(observations.lowestObjective, objective);
  observations.highestObjective = Math.max(observations.highestObjective, objective);
}

/** Passes a survey's batches on, and keeps count of what comes back. */
export function* observed<Result>(
  survey: Search<Result>,
  shape: ProblemShape,
): Search<{ result: Result; observations: Observations }> {
  const observations = createObservations(shape);
  const dimension = shape.variables.length;
  const result = yield* relay(survey, {
    onTell({ points, count }, values) {
      for (let index = 0; index < count; index++) {
        observePoint(observations, values.objective[index], values.violation[index]);
        tallyPoint(observations.constraints, values.bodies, index);
        if (values.violation[index] === Infinity && observations.undefinedExamples.length < MOST_EXAMPLES)
          observations.undefinedExamples.push(points.slice(index * dimension, (index + 1) * dimension));
      }
    },
  });
  return { result, observations };
}
