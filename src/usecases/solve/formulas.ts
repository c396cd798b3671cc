import { setImmediate } from "node:timers/promises";
import type { Model } from "../../advice/model.js";
import { reachVerdict, verdictWithoutPoint } from "../../advice/verdict.js";
import type { SolveRequest } from "../../contract/types.js";
import { Random } from "../../numeric/random.js";
import type { Formulation } from "../../problem/formulation.js";
import type { Problem } from "../../problem/problem.js";
import { runSearch } from "../../problem/search.js";
import {
  type ExactOptions,
  type ExactResult,
  solveExactly,
  STOPPED_WITHOUT_POINT,
} from "../../solver/exact/solve-exactly.js";
import { type ExactFront, solveFrontExactly } from "../../solver/front/exact-front.js";
import { InputError } from "../../text/input-error.js";
import type { Warning } from "../../text/warning.js";
import { makeSearchable } from "../input/read-problem.js";
import { type Subject, subjectOf } from "../input/subject.js";
import { delicateWarnings, exactCheckpoint, refute } from "./exact.js";
import type { SolutionPlan, SurveyChoice } from "./plan.js";
import { type Checkpoint, checkpointOf, ProgressReporter, TURN_MS } from "./progress.js";
import { Solving } from "./solving.js";
import { startAfterPresolve } from "./start.js";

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

const HUNG: ExactResult = { status: "failed", text: "HiGHS stopped responding, and was ended." };

/** Solves a program exactly, and anything else, or a program that HiGHS fails on, by the search. */
export async function solveFormulas(order: FormulaOrder, controls: FormulaControls): Promise<Checkpoint> {
  const { written, plan, model, choice, defaultBounds } = order;
  const { shouldStop, megabytes } = controls;
  const exact = plan.isExact && !shouldStop() ? await askHighs(order, { shouldStop, megabytes }) : undefined;
  if (exact?.solution) {
    const isComplete = exact.status !== "best-found" || !shouldStop();
    return exactCheckpoint(order, exact, verdictWithoutPoint(true), isComplete);
  }
  if (plan.isExact && shouldStop() && exact?.status !== "infeasible") {
    const verdict = reachVerdict({ shape: written, sawFeasible: false }, written, 0);
    return exactCheckpoint(order, STOPPED_WITHOUT_POINT, verdict, false);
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
    model,
    choice,
    proof,
    point: plan.start && startAfterPresolve(written.variables, subject.problem.variables, plan.start),
    warnings: proof
      ? []
      : [...searchWarnings(subject, exact), ...(exact ? delicateWarnings(written, exact) : [])],
  });
  await search(solving, subject.problem, controls);
  return checkpointOf(solving);
}

async function askHighs(
  { written, plan, hasHighsHung }: FormulaOrder,
  options: ExactOptions,
): Promise<ExactFront | undefined> {
  if (hasHighsHung) return HUNG;
  return written.objectives
    ? solveFrontExactly(written, new Random(plan.seed, "solve"), options)
    : solveExactly(written, options);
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

/** A program that HiGHS has tried gets no findings, as following them could make it nonlinear. */
function searchWarnings({ formulas }: Subject, exact: ExactResult | undefined): Warning[] {
  if (exact) return [{ code: "exact-solver-failed", message: `${exact.text} The search took over.` }];
  const message =
    "The objective and all constraints are linear. Leave out optimizer and technique, and an exact solver will look for the optimum and prove it.";
  return (formulas?.findings() ?? []).map((found) =>
    found.code === "exact-solver" ? { ...found, message } : found,
  );
}
