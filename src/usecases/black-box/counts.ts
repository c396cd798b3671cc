// A command or a function need not say how many values it gives, since its results show that.
import type { PointResult } from "../../contract/types.js";
import type { BlackBoxInput, ConstraintKind } from "./black-box.js";
import { givenObjectives, hasFailed } from "./objectives.js";

export function hasCounts({ objectives, inequalities, equalities }: BlackBoxInput): boolean {
  return objectives !== undefined && inequalities !== undefined && equalities !== undefined;
}

export function showsCounts(result: PointResult): boolean {
  return !hasFailed(result) && result?.inequalities !== null && result?.equalities !== null;
}

/** The description, with each count that it lacks taken from the results. */
export function withCounts<Input extends BlackBoxInput>(
  input: Input,
  results: readonly PointResult[],
): Input {
  const longest = (kind: ConstraintKind): number =>
    results.reduce((most, result) => Math.max(most, result?.[kind]?.length ?? 0), 0);
  const {
    inequalities = longest("inequalities"),
    equalities = longest("equalities"),
    objectives = Math.max(1, ...new Set(results.map((result) => givenObjectives(result).length))),
  } = input;
  return { ...input, objectives, inequalities, equalities };
}
