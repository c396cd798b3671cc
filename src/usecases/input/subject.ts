import type { AdviceOptions, ComparisonResult, ProblemInput } from "../../contract/types.js";
import type { ProblemLimits } from "../../problem/limits.js";
import type { InferredBound } from "../../problem/presolve/bounds.js";
import type { Problem, ProblemShape } from "../../problem/problem.js";
import { explainUndefined } from "../../problem/undefined-causes.js";
import type { Warning } from "../../text/warning.js";
import { namedSolution } from "./points.js";
import { readSearchableProblem } from "./read-problem.js";

/** What a search is about: formulas or a black box, with what reading it found. */
export interface Subject<Shape extends ProblemShape = ProblemShape> {
  problem: Shape;
  bounds: InferredBound[];
  warnings: readonly Warning[];
  /** A point of the search, by the names of the user's own variables. */
  nameSolution(point: Float64Array): ComparisonResult["solution"];
  /** Given where we hold the formulas; without it, the problem is a black box. */
  explainUndefined?: (points: readonly Float64Array[]) => string[];
}

export function readFormulas(
  input: ProblemInput & Pick<AdviceOptions, "defaultBounds">,
  limits: ProblemLimits,
): Subject<Problem> {
  const { problem, formulation, bounds, original, restore } = readSearchableProblem(input, limits);
  return {
    problem,
    bounds,
    warnings: formulation.warnings,
    nameSolution: (point) => namedSolution(original.variables, restore(point)),
    explainUndefined: explainUndefined.bind(null, formulation),
  };
}
