import { recipesFor } from "../../src/recipes/index.js";
import type { PlannedRun } from "../../src/recipes/plan.js";
import { readForPrinting } from "../../src/recipes/python/document/recording.js";
import type { Point, ProblemInput } from "../../src/contract/types.js";
import { DEFAULT_LIMITS } from "../../src/problem/limits.js";
import type { TechniqueId } from "../../src/search/techniques/index.js";
import { readFormulas } from "../../src/usecases/input/subject.js";
import { stateSubject } from "../../src/usecases/recommend/statements.js";
import { askPackage } from "../support/python-package.js";

export interface Outcome {
  error?: string;
  x: Point;
  objective: number;
  violation: number;
  solution?: string;
  /** With several objectives, and as Python printed them. */
  objectives: string;
  front: { x: Point; objectives: number[] }[];
  evaluations: number;
  /** The median of the last 100 genes evaluated. */
  settledAt: number[];
}

export const statementOf = (input: ProblemInput & { defaultBounds?: number[] }) =>
  stateSubject(readFormulas(input, DEFAULT_LIMITS, readForPrinting));

export const codeOf = (library: string, technique: TechniqueId, run: PlannedRun) =>
  recipesFor(technique, run).find((recipe) => recipe.library === library)!.code;

/** Puts a body into the function that a program leaves to the user. */
export const fillIn = (code: string, body: string) =>
  code.replace(/raise NotImplementedError\("Fill in evaluate.*/, body);

const readFloat = (printed: unknown) => Number(String(printed).replace("inf", "Infinity"));

/** Runs programs in one process, which sees our package and a stand-in for pygmo. */
export function runPrograms(python: string, programs: readonly string[]): Outcome[] {
  // Where one optimiser stands in for several, their programs are the same.
  const distinct = [...new Set(programs)];
  const outcomes: Outcome[] = askPackage(python, "recipes/run_recipes.py", distinct, "recipes/stand_in");
  return programs
    .map((code) => outcomes[distinct.indexOf(code)])
    .map((outcome) =>
      outcome.error
        ? outcome
        : { ...outcome, objective: readFloat(outcome.objective), violation: readFloat(outcome.violation) },
    );
}
