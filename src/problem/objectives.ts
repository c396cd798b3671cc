import { InputError, type InputLocation } from "../text/input-error.js";
import { quote } from "../text/shorten.js";
import { type Objective, orientObjective, type ProblemShape, type Values } from "./problem.js";

/** Beyond this nearly every point is non-dominated, and a front says little. */
export const MOST_OBJECTIVES = 8;

export function requireObjectiveCount(count: number, location?: InputLocation): void {
  if (count <= MOST_OBJECTIVES) return;
  throw new InputError(
    `there are ${count} objectives, but Feasibly takes at most ${MOST_OBJECTIVES}; add some of them up, or turn them into constraints`,
    location,
  );
}

/** Refuses a name that is given twice. One that is missing is the suggested one if that is free, or else f1, f2 and so on. */
export function nameObjectives(
  given: readonly (string | undefined)[],
  location?: InputLocation,
  suggested: readonly (string | undefined)[] = [],
): string[] {
  const repeated = given.find((name, at) => name !== undefined && given.indexOf(name) < at);
  if (repeated !== undefined) throw new InputError(`two objectives are called ${quote(repeated)}`, location);
  const taken = new Set(given);
  return given.map((own, at) => {
    let name = own ?? suggested[at] ?? `f${at + 1}`;
    for (let number = at + 1; own === undefined && taken.has(name); number++) name = `f${number}`;
    taken.add(name);
    return name;
  });
}

/** How a shape says what its objectives are. A list of one is a problem with one objective. */
export function withObjectives<Listed extends Objective>(
  objectives: readonly Listed[],
): { maximize: boolean; objectives?: readonly Listed[] } {
  return { maximize: objectives[0].maximize, ...(objectives.length > 1 && { objectives }) };
}

export function objectiveCount({ objectives }: Pick<ProblemShape, "objectives">): number {
  return objectives?.length ?? 1;
}

/** The field with which an answer names several objectives. */
export function criteriaOf({ objectives }: Pick<ProblemShape, "objectives">): { criteria?: Objective[] } {
  return objectives ? { criteria: objectives.map(({ name, maximize }) => ({ name, maximize })) } : {};
}

/** A column of values for each objective. */
export function objectiveColumns({ objective, laterObjectives = [] }: Values): Float64Array[] {
  return [objective, ...laterObjectives];
}

export function objectivesAt(values: Values, index: number): number[] {
  return objectiveColumns(values).map((column) => column[index]);
}

/** Turns one point's objectives as `Values` holds them into the user's directions, and back. */
export function orientObjectives(
  shape: Pick<ProblemShape, "maximize" | "objectives">,
  values: readonly number[],
): number[] {
  return values.map((value, at) => orientObjective(shape.objectives?.[at] ?? shape, value));
}
