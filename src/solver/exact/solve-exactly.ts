import type { Highs } from "highs";
import { Work } from "../../numeric/work.js";
import { compileProblem } from "../../problem/compiler/compile-problem.js";
import type { Formulation } from "../../problem/formulation.js";
import { orientObjective, type Problem } from "../../problem/problem.js";
import { type Answer, solveByBranching } from "./branch.js";
import { loadHighs } from "./load-highs.js";
import { loosenAll, loosenWholeEqualities } from "./loosen.js";
import { narrowConflict, restrictTo } from "./narrow-conflict.js";
import { allowedGap, type Program, sumAt, toProgram } from "./program.js";
import { hasHugeBound, isDelicate, isLopsided } from "./ranges.js";
import { runHighs } from "./run-highs.js";
import { settle } from "./settle.js";
import { findUnits, inUnits } from "./units.js";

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
  /** Where there is no proof, the constraints whose numbers lie too far apart for one. */
  delicate?: number[];
  /** Feasible by our evaluator. Always there with `optimal` and `best-found`. Its objective is in the user's direction. */
  solution?: { point: Float64Array; objective: number; bodies: Float64Array };
}

/** About 12,000 nodes of a small program's search tree. */
const DEFAULT_EXACT_WORK = 50_000_000;
/** A runaway search then fails by itself, and does not take the memory of a small machine. */
const DEFAULT_MEGABYTES = 512;

const TEXTS = {
  optimal: "HiGHS proved that this point is optimal.",
  stopped: "This is the best point that HiGHS found before it was stopped. It is not proved optimal.",
  delicate:
    "This is the best point that HiGHS found. The problem's numbers lie too far apart to prove that it is optimal.",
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
  return refuteEmptyBounds(written) ?? (await exactSolver(written, options))(program);
}

export function refuteEmptyBounds({ warnings }: Formulation): ExactResult | undefined {
  const emptyBounds = warnings.find(({ code }) => code === "empty-bounds");
  return emptyBounds && { status: "infeasible", text: emptyBounds.message };
}

export type ExactSolver = (program: Program, call?: Call) => ExactResult;

interface Call extends Pick<ExactOptions, "work"> {
  /** Is charged with all the work that is done. */
  meter?: Work;
  /** An infeasible program need not have its conflict singled out. */
  skipsConflict?: boolean;
}

/**
 * Loads HiGHS once for any number of programs: the formulation's own from `toProgram`, or that with other costs and
 * further rows. Each call has the whole cap on work. A solution's `objective` is always the formulation's.
 */
export async function exactSolver(written: Formulation, options: ExactOptions = {}): Promise<ExactSolver> {
  const highs = await loadHighs(options.megabytes ?? DEFAULT_MEGABYTES);
  const problem = compileProblem(written);
  const { work: usualCap = DEFAULT_EXACT_WORK, shouldStop } = options;
  const cappedSolver = (cap: number, meter?: Work): Solve => {
    const [searching, finishing] = [new Work(cap, meter), new Work(cap, meter)];
    return (program) =>
      solveByBranching(program, {
        search: (part) => runHighs(highs, part, searching, shouldStop),
        finish: (part) => runHighs(highs, part, finishing),
      });
  };
  return (program, { work = usualCap, meter, skipsConflict } = {}) => {
    const solverWithin = (share: number): Solve => cappedSolver(share * work, meter);
    try {
      return solveProgram(program, { written, problem, solverWithin, shouldStop, skipsConflict });
    } catch (error) {
      if (!isSolverFault(highs, error)) throw error;
      return { status: "failed", text: TEXTS.crashed };
    }
  };
}

type Solve = (program: Program) => Answer;

interface Setting extends Pick<ExactOptions, "shouldStop">, Pick<Call, "skipsConflict"> {
  written: Formulation;
  problem: Problem;
  /** All of its calls together may take this share of the cap on work. */
  solverWithin: (share: number) => Solve;
}

function isSolverFault(highs: Highs, error: unknown): boolean {
  return error instanceof highs.errors.HighsError || error instanceof WebAssembly.RuntimeError;
}

function solveProgram(given: Program, setting: Setting): ExactResult {
  const { written, problem, solverWithin } = setting;
  const units = findUnits(given);
  const exact = inUnits(given, units);
  const solve = solverWithin(1);
  // Users expect equalities to hold exactly, but nothing is infeasible until tolerance and rounding have been allowed for.
  let program = loosenWholeEqualities(exact, written);
  let answer = solve(program);
  if (answer.status === "infeasible") {
    program = loosenAll(exact, written);
    answer = solve(program);
  }
  const { status, values, delicate } = answer;
  if (status === "infeasible") return explainInfeasible(program, setting);
  const outOfRange: ExactResult = { status: "failed", text: TEXTS.outOfRange, delicate };
  if (!values) return status === "doubtful" ? outOfRange : { ...STOPPED_WITHOUT_POINT, delicate };
  // The solver's tolerances move no value as far as a half.
  const passesBound = program.columns.some(
    ({ lower, upper }, at) => Math.max(lower - values[at], values[at] - upper) > 0.5,
  );
  if ((status === "unbounded" || passesBound) && hasHugeBound(program)) return outOfRange;

  // A search that used all its work must still be able to mend its point.
  const mend = solverWithin(1 / 2);
  if (status === "unbounded") program = { ...program, cost: new Map() };
  const settled = settle(problem, { program, units }, values, (tightened) => mend(tightened).values);
  if (settled.violation > 0) return { status: "failed", text: TEXTS.unsettled, delicate };
  const { point, objective, bodies } = settled;
  const solution = { point, objective: orientObjective(written, objective), bodies };
  if (status === "unbounded") return { status, text: TEXTS.unbounded, solution };
  if (status !== "optimal")
    return {
      status: "best-found",
      text: status === "stopped" ? TEXTS.stopped : TEXTS.delicate,
      solution,
      delicate,
    };
  const loss = sumAt(program.cost, settled.values) - sumAt(program.cost, values);
  if (loss <= allowedGap(program, values)) return { status, text: TEXTS.optimal, solution };
  const lopsided = new Set(program.rows.filter(isLopsided).flatMap(({ constraint }) => constraint ?? []));
  return { status: "best-found", text: TEXTS.moved, solution, delicate: [...lopsided] };
}

function explainInfeasible(
  program: Program,
  { solverWithin, shouldStop, skipsConflict }: Setting,
): ExactResult {
  const solve = solverWithin(1 / 5);
  const conflict = skipsConflict
    ? undefined
    : narrowConflict(program, (part) => (shouldStop?.() ? { status: "stopped" } : solve(part)));
  return isDelicate(conflict ? restrictTo(program, conflict) : program)
    ? { status: "failed", text: TEXTS.doubtful }
    : { status: "infeasible", text: TEXTS.infeasible, conflict };
}
