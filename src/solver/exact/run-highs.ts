import type { Highs, ModelData } from "highs";
import type { Work } from "../../numeric/work.js";
import type { Program } from "./program.js";
import { isWithinRange, scaleOf, SMALLEST_WEIGHT, withoutHugeBounds } from "./ranges.js";

export interface Outcome {
  status: "optimal" | "infeasible" | "unbounded-or-infeasible" | "stopped" | "out-of-range";
  /** A value for each column, feasible within the solver's tolerances. */
  values?: Float64Array;
  /** For the optimum of a linear program, what a rise in each row's limit would cost. */
  duals?: number[];
}

const OPTIONS = {
  output_flag: false,
  small_matrix_value: SMALLEST_WEIGHT,
  // Far tighter than HiGHS's defaults, since our inequalities have no tolerance and `optimal` promises a millionth.
  primal_feasibility_tolerance: 1e-9,
  dual_feasibility_tolerance: 1e-9,
  mip_feasibility_tolerance: 1e-8,
  mip_rel_gap: 1e-9,
  mip_abs_gap: 1e-9,
};
/** A node of the search tree costs about as much as this many simplex iterations. */
const ITERATIONS_PER_NODE = 40;

/** What setting up a run of the solver costs, however few iterations follow. */
const RUN_WORK = { fixed: 10_000, perEntry: 5 };

/** Solves once. Each simplex iteration counts as work in proportion to the program's size. */
export function runHighs(highs: Highs, program: Program, work: Work, shouldStop?: () => boolean): Outcome {
  if (!isWithinRange(program)) return { status: "out-of-range" };
  const data = toModelData(program);
  if (data.integrality && shouldStop?.()) return { status: "stopped" };
  work.spend(RUN_WORK.fixed + RUN_WORK.perEntry * (data.numCols + data.matrix.values.length));
  // No cap reaches into the first relaxation of a search, so it is tried under one beforehand.
  const linear = runLinear(highs, { ...data, integrality: undefined }, work);
  if (!data.integrality) {
    const costScale = scaleOf(program.cost);
    const duals = linear.duals?.map((dual, at) => (dual * scaleOf(program.rows[at].weights)) / costScale);
    return { ...linear, duals };
  }
  if (linear.status === "stopped" || linear.status === "unbounded-or-infeasible")
    return { status: linear.status };
  return runModel(highs, data, work, { shouldStop });
}

/** Presolve calls some unbounded programs infeasible, so the simplex method alone is asked too. */
function runLinear(highs: Highs, data: ModelData, work: Work): Outcome {
  const first = runModel(highs, data, work);
  if (first.status !== "infeasible") return first;
  const second = runModel(highs, data, work, { presolve: "off" });
  return second.status === "unbounded-or-infeasible" ? second : first;
}

function runModel(
  highs: Highs,
  data: ModelData,
  work: Work,
  { shouldStop, presolve = "choose" }: { shouldStop?: () => boolean; presolve?: "choose" | "off" } = {},
): Outcome {
  const { modelStatus, solutionStatus, callbackType } = highs.constants;
  // A fixed part, and passes over the rows, the columns and the entries.
  const iterationWork = 100 + (data.numRows + data.numCols) / 20 + data.matrix.values.length / 50;
  const nodeWork = ITERATIONS_PER_NODE * iterationWork;
  const allowed = (each: number): number => Math.min(2 ** 31 - 1, Math.max(0, Math.floor(work.left / each)));
  if (work.left <= 0) return { status: "stopped" };
  return highs.withModel(data, (model): Outcome => {
    model.options.set({
      ...OPTIONS,
      presolve,
      simplex_iteration_limit: allowed(iterationWork),
      mip_max_nodes: allowed(nodeWork),
    });
    let counted = 0;
    const { modelStatus: status } = model.run({
      // This is also called between rounds of cuts and after heuristics, which the cap on nodes leaves out.
      [callbackType.mipInterrupt](event): undefined {
        const iterations = Number(event.data.mip_total_lp_iterations ?? 0);
        const spent = Math.max(nodeWork, (iterations - counted) * iterationWork);
        counted = iterations;
        if (!work.spend(spent) || shouldStop?.()) event.interrupt();
      },
    });
    if (!data.integrality)
      work.spend(iterationWork * Math.max(1, Number(model.info.get("simplex_iteration_count"))));
    if (status === modelStatus.infeasible) return { status: "infeasible" };
    if (status === modelStatus.unbounded || status === modelStatus.unboundedOrInfeasible)
      return { status: "unbounded-or-infeasible" };
    const isOptimal = status === modelStatus.optimal;
    const hasPoint = isOptimal || model.info.get("primal_solution_status") === solutionStatus.feasible;
    const solution = hasPoint ? model.getSolution() : undefined;
    return {
      status: isOptimal ? "optimal" : "stopped",
      values: solution?.colValue,
      duals: solution && isOptimal && !data.integrality ? [...solution.rowDual] : undefined,
    };
  });
}

function toModelData({ columns, rows, cost }: Program): ModelData {
  const scales = rows.map(({ weights }) => scaleOf(weights));
  const opened = columns.map(withoutHugeBounds);
  const costScale = scaleOf(cost);
  const [starts, indices, values]: number[][] = [[0], [], []];
  rows.forEach(({ weights }, at) => {
    for (const [column, weight] of weights) {
      if (weight === 0) continue;
      indices.push(column);
      values.push(weight * scales[at]);
    }
    starts.push(indices.length);
  });
  const size = { numRows: rows.length, numCols: columns.length };
  return {
    ...size,
    colCost: columns.map((_, at) => costScale * (cost.get(at) ?? 0)),
    colLower: opened.map(({ lower }) => lower),
    colUpper: opened.map(({ upper }) => upper),
    rowLower: rows.map(({ lower }, at) => lower * scales[at]),
    rowUpper: rows.map(({ upper }, at) => upper * scales[at]),
    matrix: { format: "csr", ...size, starts, indices, values },
    integrality: columns.some(({ isWhole }) => isWhole)
      ? columns.map(({ isWhole }) => (isWhole ? 1 : 0))
      : undefined,
  };
}
