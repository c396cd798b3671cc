import { objectiveCount } from "../../src/problem/objectives.js";
import {
  createDetailedValues,
  createValues,
  orientObjective,
  type Problem,
} from "../../src/problem/problem.js";
import type { Quality } from "../../src/problem/quality.js";
import type { Front } from "../../src/scoring/front-frame.js";
import { FrontArchive } from "../../src/search/front-archive.js";
import type { Model } from "./models.js";

const SOLVED_WITHIN = 1e-3;

/** A point's quality by our own evaluator. One that is out of bounds, or not whole where it must be, is undefined. */
export function qualityOf(problem: Problem, point: ArrayLike<number>): Quality {
  const isInSpace = problem.variables.every(
    ({ type, lower, upper }, at) =>
      point[at] >= lower && point[at] <= upper && (type === "real" || Number.isInteger(point[at])),
  );
  if (!isInSpace) return { objective: Infinity, violation: Infinity };
  const values = createValues(1);
  problem.evaluate(Float64Array.from(point), 1, values);
  return { objective: values.objective[0], violation: values.violation[0] };
}

/** The objectives of the feasible, non-dominated points, thinned for every row as our own runs are. */
export function frontOf(problem: Problem, points: readonly ArrayLike<number>[]): Front {
  const feasible = points.filter((point) => qualityOf(problem, point).violation === 0);
  const batch = {
    points: Float64Array.from(feasible.flatMap((point) => Array.from(point))),
    count: feasible.length,
  };
  const values = createDetailedValues(batch.count, problem.constraints.length, objectiveCount(problem));
  problem.evaluate(batch.points, batch.count, values);
  const archive = new FrontArchive(problem);
  archive.enter(batch, values);
  return archive.members().map(({ objectives }) => objectives);
}

/** The minimised objective that a feasible point must reach to solve a model. */
export function targetOf({ problem, bestKnown = NaN }: Model): number {
  return orientObjective(problem, bestKnown) + SOLVED_WITHIN * Math.max(1, Math.abs(bestKnown));
}

export function isSolved(model: Model, { objective, violation }: Quality): boolean {
  return violation === 0 && objective <= targetOf(model);
}
