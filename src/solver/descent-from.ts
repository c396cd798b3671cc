import type { ProblemShape } from "../problem/problem.js";
import type { Search } from "../problem/search.js";
import { Polish } from "./polish/polish.js";
import type { SolveSearch } from "./solve.js";
import { type SolverPlan, type SolverResult, Stages } from "./stages.js";

/** Evaluates a point that is thought to be good, and with one objective polishes it. It may leave much of its budget. */
export function descentFrom(start: Float64Array, shape: ProblemShape, plan: SolverPlan): SolveSearch {
  const stages = new Stages(shape, plan);
  const { catalogues, allowance, ledger } = stages;
  function* descend(point: Float64Array): Search<void> {
    if (shape.objectives) yield { points: point, count: 1 };
    else yield* new Polish(catalogues.shape, allowance, plan.random).descend(point, { ...ledger.best });
  }
  function* search(): Search<SolverResult> {
    yield* stages.perform("polish", descend(catalogues.ranksOf(start)));
    return stages.soFar();
  }
  return Object.assign(search(), { soFar: () => stages.soFar(), method: () => stages.methodSoFar() });
}
