import type { ProblemShape } from "../problem/problem.js";
import type { Search } from "../problem/search.js";
import { searchFront } from "./front/search-front.js";
import { FIRST_EVOLUTION, OptimumSearch } from "./search-optimum.js";
import { type SolveMethod, type SolverPlan, type SolverResult, Stages } from "./stages.js";

/**
 * The search that new plans get. Raise it whenever the same seed would give another search, and keep the older ones
 * behind `SolverPlan.version`, since stored jobs and sessions replay them. From 2, pure permutations are only annealed,
 * the polish can meet a limit on non-zero values, and CMA-ES has a turn where descents do badly.
 */
export const SOLVE_VERSION = 2;

/** Whether a stored plan's search can still be run, by passing its version in the `SolverPlan`. */
export function canRunVersion(version: number): boolean {
  return version >= 1 && version <= SOLVE_VERSION;
}

/** To end it early, call `return`, which frees its memory, and take `soFar()`. */
export interface SolveSearch extends Search<SolverResult> {
  /** A copy of the result from the batches that it has been told. */
  soFar(): SolverResult;
  /** The same for the method alone, which costs less. */
  method(): SolveMethod;
}

/** Looks for the best point of a problem, or with several objectives for its front, from its values alone. */
export function solveSearch(shape: ProblemShape, plan: SolverPlan): SolveSearch {
  const stages = new Stages(shape, plan);
  const { version = SOLVE_VERSION } = plan;
  function* search(): Search<SolverResult> {
    if (version >= 2 && onlyAnneals(shape, plan))
      yield* new OptimumSearch(stages, version).descendFor(plan.budget);
    else {
      yield* stages.survey(FIRST_EVOLUTION);
      yield* shape.objectives ? searchFront(stages) : new OptimumSearch(stages, version).search();
    }
    return stages.soFar();
  }
  return Object.assign(search(), { soFar: () => stages.soFar(), method: () => stages.methodSoFar() });
}

/** Without the GA, 159 of 240 runs of 4,000 evaluations solved their tour, assignment or schedule, and with it 133. */
function onlyAnneals({ variables, objectives }: ProblemShape, { optimizer, technique }: SolverPlan): boolean {
  const isPure = variables.every(({ type }) => type === "permutation");
  return isPure && !objectives && !optimizer && !technique;
}
