import type { PointResult, Schemas } from "../../contract/types.js";
import { nameObjectives, objectiveCount, requireObjectiveCount } from "../../problem/objectives.js";
import type { Objective, ProblemShape } from "../../problem/problem.js";
import { InputError } from "../../text/input-error.js";
import { countOf } from "../../text/wording.js";

/** The objectives that a black box declares. `maximize` holds for each that does not say otherwise. */
export function declaredObjectives({
  objectives = 1,
  maximize = false,
}: Schemas["BlackBoxDescription"]): Objective[] {
  const location = { field: "objectives" };
  requireObjectiveCount(typeof objectives === "number" ? objectives : objectives.length, location);
  const listed =
    typeof objectives === "number"
      ? Array.from({ length: objectives }, (): Partial<Objective> => ({}))
      : objectives;
  const names = nameObjectives(
    listed.map(({ name }) => name),
    location,
  );
  return listed.map((objective, at) => ({ name: names[at], maximize: objective.maximize ?? maximize }));
}

/** What a result gives for the objectives, under either key. Empty if it says only that it failed. */
export function givenObjectives(result: PointResult): readonly (number | null)[] {
  return result?.objectives ?? (result?.objective == null ? [] : [result.objective]);
}

export function hasFailed(result: PointResult): boolean {
  const given = givenObjectives(result);
  return given.length === 0 || !given.every(Number.isFinite);
}

/** A result's objectives in the user's directions, with NaN for those that failed. */
export function readObjectives(result: PointResult, shape: ProblemShape, field: string): number[] {
  if (result?.objective != null && result.objectives != null)
    throw new InputError('give "objective" or "objectives", not both', { field });
  const count = objectiveCount(shape);
  const given = givenObjectives(result);
  if (given.length === count) return given.map((value) => value ?? NaN);
  if (!given.some(Number.isFinite)) return Array<number>(count).fill(NaN);
  const advice = shape.objectives
    ? 'list them under "objectives"'
    : 'give their number as "objectives" in the description';
  throw new InputError(
    `the problem has ${countOf(count, "objective")}, but this result has ${given.length}${result?.objectives && shape.objectives ? "" : `; ${advice}`}`,
    { field },
  );
}
