import type { AdviceOptions, ComparisonResult, ProblemInput } from "../../contract/types.js";
import type { ProblemLimits } from "../../problem/limits.js";
import type { InferredBound } from "../../problem/presolve/bounds.js";
import type { Problem, ProblemShape } from "../../problem/problem.js";
import type { Warning } from "../../text/warning.js";
import { Formulas } from "./formulas.js";
import { namedSolution } from "./points.js";
import { type DocumentReader, readSearchableProblem, type SearchableProblem } from "./read-problem.js";

/** What a search is about: formulas or a black box, with what reading it found. */
export interface Subject<Shape extends ProblemShape = ProblemShape> {
  problem: Shape;
  bounds: InferredBound[];
  warnings: readonly Warning[];
  /** A point of the search, by the names of the user's own variables. */
  nameSolution(point: Float64Array): ComparisonResult["solution"];
  /** Without them, the problem is a black box. */
  formulas?: Formulas;
}

export function readFormulas(
  input: ProblemInput & Pick<AdviceOptions, "defaultBounds">,
  limits: ProblemLimits,
  read?: DocumentReader,
): Subject<Problem> {
  return subjectOf(readSearchableProblem(input, limits, read));
}

export function subjectOf(searchable: SearchableProblem): Subject<Problem> {
  const { problem, formulation, bounds, original } = searchable;
  const formulas = new Formulas(searchable);
  return {
    problem,
    bounds,
    warnings: formulation.warnings,
    nameSolution: (point) => namedSolution(original.variables, formulas.check(point).point),
    formulas,
  };
}
