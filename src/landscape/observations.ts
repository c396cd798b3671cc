import { objectiveColumns } from "../problem/objectives.js";
import type { ProblemShape, Values } from "../problem/problem.js";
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
  /** The range of each. A lone objective has no name. */
  objectives: { name?: string; lowest: number; highest: number }[];
  constraints: ConstraintTally[];
}

const MOST_EXAMPLES = 20;

export function createObservations(
  shape: Pick<ProblemShape, "constraints" | "equalityTolerance" | "objectives">,
): Observations {
  return {
    points: 0,
    feasible: 0,
    undefined: 0,
    undefinedExamples: [],
    undefinedColumns: [],
    objectives: (shape.objectives?.map(({ name }) => name) ?? [undefined]).map((name) => ({
      name,
      lowest: Infinity,
      highest: -Infinity,
    })),
    constraints: createTallies(shape),
  };
}

export function observePoint(observations: Observations, values: Values, index: number): void {
  const violation = values.violation[index];
  observations.points++;
  if (violation === 0) observations.feasible++;
  if (violation === Infinity) {
    observations.undefined++;
    return;
  }
  const columns = objectiveColumns(values);
  observations.objectives.forEach((range, at) => {
    range.lowest = Math.min(range.lowest, columns[at][index]);
    range.highest = Math.max(range.highest, columns[at][index]);
  });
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
        observePoint(observations, values, index);
        tallyPoint(observations.constraints, values.bodies, index);
        if (values.violation[index] === Infinity && observations.undefinedExamples.length < MOST_EXAMPLES)
          observations.undefinedExamples.push(points.slice(index * dimension, (index + 1) * dimension));
      }
    },
  });
  return { result, observations };
}
