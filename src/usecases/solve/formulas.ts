import { setImmediate } from "node:timers/promises";
import type { Model } from "../../advice/model.js";
import { reachVerdict, verdictWithoutPoint } from "../../advice/verdict.js";
import type { Schemas, SolveRequest, SolveResult, Verdict } from "../../contract/types.js";
import type { Formulation } from "../../problem/formulation.js";
import { orientObjective, type Problem } from "../../problem/problem.js";
import { runSearch } from "../../problem/search.js";
import { nameConstraints } from "../../problem/structure/naming.js";
import { THOROUGH_PROOF_WORK } from "../../problem/structure/proof/conflict.js";
import { type ExactResult, solveExactly } from "../../search/exact/solve-exactly.js";
import { InputError } from "../../text/input-error.js";
import type { Warning } from "../../text/warning.js";
import type { EvaluatedPoint } from "../input/formulas.js";
import { makeSearchable } from "../input/read-problem.js";
import { type Subject, subjectOf } from "../input/subject.js";
import type { SolutionPlan, SurveyChoice } from "./plan.js";
import { type Checkpoint, checkpointOf, ProgressReporter } from "./progress.js";
import { reportPoint } from "./result.js";
import { Solving } from "./solving.js";

export interface FormulaOrder extends Pick<SolveRequest, "defaultBounds"> {
  written: Formulation;
  plan: SolutionPlan;
  model: () => Model;
  /** What the survey chose in an earlier attempt. */
  choice?: SurveyChoice;
  /** Whether HiGHS had to be ended in an earlier attempt. */
  hasHighsHung?: boolean;
}

export interface FormulaControls {
  onCheckpoint?: (checkpoint: Checkpoint) => void;
  /** Asked often, even while HiGHS holds the thread. */
  shouldStop: () => boolean;
  /** A cap on the memory of HiGHS. */
  megabytes?: number;
}

/** The longest that the search keeps its thread from other work, such as whatever would stop it. */
const TURN_MS = 20;
const HUNG: ExactResult = { status: "failed", text: "HiGHS stopped responding, and was ended." };

/** Solves a program exactly, and anything else, or a program that HiGHS fails on, by the search. */
export async function solveFormulas(order: FormulaOrder, controls: FormulaControls): Promise<Checkpoint> {
  const { written, plan, defaultBounds } = order;
  const { shouldStop, megabytes } = controls;
  let exact: ExactResult | undefined;
  if (plan.isExact && !shouldStop())
    exact = order.hasHighsHung ? HUNG : await solveExactly(written, { shouldStop, megabytes });
  if (exact?.solution)
    return exactCheckpoint(
      order,
      exact,
      verdictWithoutPoint(true),
      exact.status !== "best-found" || !shouldStop(),
    );
  if (plan.isExact && shouldStop() && exact?.status !== "infeasible") {
    const stopped = {
      status: "failed",
      text: "HiGHS was stopped before it found a feasible point.",
    } as const;
    return exactCheckpoint(
      order,
      stopped,
      reachVerdict({ shape: written, sawFeasible: false }, written, 0),
      false,
    );
  }

  const proof = exact && refute(written, exact);
  let subject: Subject<Problem>;
  try {
    subject = subjectOf(makeSearchable(written, defaultBounds));
  } catch (error) {
    if (!exact || !(error instanceof InputError)) throw error;
    // Without bounds there is no search for the nearest miss, but the proof stands.
    if (proof) return exactCheckpoint(order, exact, proof, true);
    throw new InputError(`${exact.text} A search could take over, but ${error.reason}`, error.location);
  }
  const solving = new Solving(subject, plan, {
    ...order,
    proof,
    warnings: proof ? [] : searchWarnings(subject, exact),
  });
  await search(solving, subject.problem, controls);
  return checkpointOf(solving);
}

async function search(
  solving: Solving,
  problem: Problem,
  { onCheckpoint, shouldStop }: FormulaControls,
): Promise<void> {
  const reporter = new ProgressReporter(onCheckpoint);
  try {
    while (!solving.isComplete && !shouldStop()) {
      const turnEnds = performance.now() + TURN_MS;
      const pauses = (): boolean => {
        reporter.offer(solving);
        return shouldStop() || performance.now() > turnEnds;
      };
      runSearch(solving.advance(pauses), problem);
      await setImmediate();
    }
  } finally {
    solving.close();
  }
}

/** Our own proof comes first, as it allows for all rounding and names the bounds too. HiGHS proves more. */
function refute(written: Formulation, { status, text, conflict }: ExactResult): Verdict | undefined {
  const own = reachVerdict({ shape: written, sawFeasible: false }, written, THOROUGH_PROOF_WORK);
  if (own.status === "infeasible") return own;
  if (status !== "infeasible") return undefined;
  if (!conflict) {
    const unnamed = "Finding out which constraints conflict would take too much work.";
    return { status, text: `${text} ${unnamed}`, conflict: [] };
  }
  const subject = `${nameConstraints(written, conflict)}${conflict.length > 1 ? " together" : ""}`;
  return {
    status,
    text: `HiGHS proved that the problem has no solution: no point within the variables' bounds and types meets ${subject}.`,
    conflict: conflict.map((index) => written.constraints[index].name),
  };
}

/** A program that HiGHS has tried gets no findings, as following them could make it nonlinear. */
function searchWarnings({ formulas }: Subject, exact: ExactResult | undefined): Warning[] {
  if (exact) return [{ code: "exact-solver-failed", message: `${exact.text} The search took over.` }];
  const message =
    "The objective and all constraints are linear. Leave out optimizer and technique, and an exact solver will look for the optimum and prove it.";
  return (formulas?.findings() ?? []).map((found) =>
    found.code === "exact-solver" ? { ...found, message } : found,
  );
}

function exactCheckpoint(
  { written, plan }: FormulaOrder,
  { status, text, solution }: ExactResult,
  verdict: Verdict,
  complete: boolean,
): Checkpoint {
  const found: EvaluatedPoint | undefined = solution && {
    ...solution,
    objective: orientObjective(written, solution.objective),
    violation: 0,
  };
  const method: Schemas["SolveMethod"] = { solver: "highs", provedOptimal: status === "optimal", text };
  const result: SolveResult = {
    ...reportPoint(written, found, verdict),
    evaluations: 0,
    budget: plan.budget,
    seed: plan.seed,
    complete,
    method,
    bounds: [],
    warnings: [
      ...written.warnings,
      ...(status === "unbounded" ? [{ code: "unbounded", message: text }] : []),
    ],
  };
  return { progress: complete ? 1 : 0, result };
}
