import type { Highs } from "highs";
import { Work } from "../../numeric/work.js";
import { compileProblem } from "../../problem/compiler/compile-problem.js";
import type { Formulation } from "../../problem/formulation.js";
import { orientObjective } from "../../problem/problem.js";
import { loadHighs } from "./load-highs.js";
import { loosenAll, loosenWholeEqualities } from "./loosen.js";
import { narrowConflict, restrictTo } from "./narrow-conflict.js";
import { type Program, toProgram } from "./program.js";
import { hasHugeBound, isDelicate, isWithinRange } from "./ranges.js";
import { type Outcome, runHighs } from "./run-highs.js";
import { checkPoint, settle } from "./settle.js";

export interface ExactOptions {
  /** A cap on counted work. */
  work?: number;
  /** A cap on the solver's memory. */
  megabytes?: number;
  /** Asked often while whole numbers are searched. True ends the search with the best point so far. */
  shouldStop?: () => boolean;
}

export interface ExactResult {
  /** `optimal`, `infeasible` and `unbounded` are proved. After `failed`, another method should try. */
  status: "optimal" | "best-found" | "infeasible" | "unbounded" | "failed";
  text: string;
  /** With `infeasible`, the constraints that conflict, if the work sufficed to single them out. */
  conflict?: number[];
  /** Feasible by our evaluator. Always there with `optimal` and `best-found`. Its objective is in the user's direction. */
  solution?: { point: Float64Array; objective: number; bodies: Float64Array };
}

/** About 12,000 nodes of a small program's search tree. */
const DEFAULT_EXACT_WORK = 50_000_000;
const DEFAULT_MEGABYTES = 512;
/** What making the point feasible may cost, as a share of the objective's terms, for it to count as optimal still. */
const OPTIMALITY_GAP = 1e-6;
/** What setting up a run of the solver costs, however few iterations follow. */
const RUN_WORK = { fixed: 10_000, perEntry: 5 };

const TEXTS = {
  optimal: "HiGHS proved that this point is optimal.",
  stopped: "This is the best point that HiGHS found before it was stopped. It is not proved optimal.",
  moved:
    "The optimum of HiGHS misses a constraint by a rounding error. This point meets them all, but is not proved optimal.",
  infeasible: "HiGHS proved that no point meets all constraints and bounds.",
  doubtful:
    "HiGHS found no feasible point, but the problem's numbers lie too far apart for that to be a proof. Rescale the variables or constraints.",
  unbounded:
    "The objective can be improved without end, so there is no optimum. A bound or a constraint is probably missing.",
  unsettled:
    "HiGHS found a point that is feasible within its tolerances, but none that meets the constraints exactly.",
  outOfRange: "The problem's numbers lie too far apart for HiGHS. Rescale the variables or constraints.",
  crashed: "HiGHS could not finish, for lack of memory or because of the problem's numbers.",
};

export const STOPPED_WITHOUT_POINT: ExactResult = {
  status: "failed",
  text: "HiGHS was stopped before it found a feasible point.",
};

/**
 * Solves a linear or mixed-integer program; for any other formulation it returns undefined, and loads nothing.
 * Give it the formulation as written, before presolve: it needs no bounds, and must not rest on assumed ones.
 */
export async function solveExactly(
  written: Formulation,
  options: ExactOptions = {},
): Promise<ExactResult | undefined> {
  const program = toProgram(written);
  if (!program) return undefined;
  const emptyBounds = written.warnings.find(({ code }) => code === "empty-bounds");
  if (emptyBounds) return { status: "infeasible", text: emptyBounds.message };
  if (!isWithinRange(program)) return { status: "failed", text: TEXTS.outOfRange };
  const highs = await loadHighs(options.megabytes ?? DEFAULT_MEGABYTES);
  try {
    return solveProgram(highs, written, program, options);
  } catch (error) {
    if (!isSolverFault(highs, error)) throw error;
    return { status: "failed", text: TEXTS.crashed };
  }
}

function isSolverFault(highs: Highs, error: unknown): boolean {
  return error instanceof highs.errors.HighsError || error instanceof WebAssembly.RuntimeError;
}

function solveProgram(
  highs: Highs,
  written: Formulation,
  exact: Program,
  options: ExactOptions,
): ExactResult {
  const cap = options.work ?? DEFAULT_EXACT_WORK;
  const work = new Work(cap);
  const solve = (program: Program): Outcome & { isUnbounded?: boolean } => {
    const outcome = runHighs(highs, program, work, options.shouldStop);
    if (outcome.status !== "unbounded-or-infeasible") return outcome;
    return {
      ...runHighs(highs, { ...program, cost: new Map() }, work, options.shouldStop),
      isUnbounded: true,
    };
  };
  // Users expect equalities to hold exactly, but nothing is infeasible until tolerance and rounding have been allowed for.
  let program = loosenWholeEqualities(exact, written);
  let outcome = solve(program);
  if (outcome.status === "infeasible") {
    program = loosenAll(exact, written);
    outcome = solve(program);
  }
  const { status, values, isUnbounded } = outcome;
  if (status === "infeasible") return explainInfeasible(highs, program, new Work(cap / 5), options);
  if (!values) return STOPPED_WITHOUT_POINT;
  // The solver's tolerances move no value as far as a half.
  const passesBound = program.columns.some(
    ({ lower, upper }, at) => Math.max(lower - values[at], values[at] - upper) > 0.5,
  );
  if ((isUnbounded || passesBound) && hasHugeBound(program))
    return { status: "failed", text: TEXTS.outOfRange };

  const problem = compileProblem(written);
  // A search that used all its work must still be able to mend its point.
  const mending = new Work(cap / 2);
  const { point, objective, violation, bodies } = settle(
    problem,
    isUnbounded ? { ...program, cost: new Map() } : program,
    values,
    (tightened) => runHighs(highs, tightened, mending, options.shouldStop),
  );
  if (violation > 0) return { status: "failed", text: TEXTS.unsettled };
  const solution = { point, objective: orientObjective(written, objective), bodies };
  if (isUnbounded) return { status: "unbounded", text: TEXTS.unbounded, solution };
  if (status !== "optimal") return { status: "best-found", text: TEXTS.stopped, solution };
  const size = [...program.cost].reduce(
    (total, [at, weight]) => total + Math.abs(weight) * Math.max(1e-3, Math.abs(values[at])),
    0,
  );
  return objective - checkPoint(problem, values).objective <= OPTIMALITY_GAP * size
    ? { status, text: TEXTS.optimal, solution }
    : { status: "best-found", text: TEXTS.moved, solution };
}

function explainInfeasible(
  highs: Highs,
  program: Program,
  work: Work,
  { shouldStop }: ExactOptions,
): ExactResult {
  const conflict = narrowConflict(program, (part) => {
    const entries = part.rows.reduce((total, { weights }) => total + weights.size, part.columns.length);
    work.spend(RUN_WORK.fixed + RUN_WORK.perEntry * entries);
    return shouldStop?.() ? { status: "stopped" } : runHighs(highs, part, work, shouldStop);
  });
  return isDelicate(conflict ? restrictTo(program, conflict) : program)
    ? { status: "failed", text: TEXTS.doubtful }
    : { status: "infeasible", text: TEXTS.infeasible, conflict };
}
