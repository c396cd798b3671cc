// What HiGHS found, in the user's terms.
import { reachVerdict } from "../../advice/verdict.js";
import type { Schemas, SolveResult, Verdict } from "../../contract/types.js";
import type { EvaluatedPoint } from "../../problem/evaluated-point.js";
import type { Formulation } from "../../problem/formulation.js";
import { orientObjective } from "../../problem/problem.js";
import { nameConstraints } from "../../problem/structure/naming.js";
import { THOROUGH_PROOF_WORK } from "../../problem/structure/proof/conflict.js";
import type { ExactResult } from "../../solver/exact/solve-exactly.js";
import type { ExactFront } from "../../solver/front/exact-front.js";
import type { Warning } from "../../text/warning.js";
import type { SolutionPlan } from "./plan.js";
import type { Checkpoint } from "./progress.js";
import { reportFront, reportPoint } from "./result.js";

export function exactCheckpoint(
  { written, plan }: { written: Formulation; plan: SolutionPlan },
  exact: ExactFront,
  verdict: Verdict,
  complete: boolean,
): Checkpoint {
  const { status, text, solution, front } = exact;
  const found: EvaluatedPoint | undefined = solution && {
    ...solution,
    objective: orientObjective(written, solution.objective),
    violation: 0,
  };
  const method: Schemas["SolveMethod"] = { solver: "highs", provedOptimal: status === "optimal", text };
  const result: SolveResult = {
    ...(front ? reportFront(written, front) : reportPoint(written, found, verdict)),
    evaluations: 0,
    budget: plan.budget,
    seed: plan.seed,
    complete,
    method,
    bounds: [],
    warnings: [
      ...written.warnings,
      ...plan.warnings,
      ...(status === "unbounded" ? [{ code: "unbounded", message: text }] : []),
      ...delicateWarnings(written, exact),
    ],
  };
  return { progress: complete ? 1 : 0, result };
}

export function delicateWarnings(written: Formulation, { delicate }: ExactResult): Warning[] {
  if (!delicate?.length) return [];
  const message = `The numbers in ${nameConstraints(written, delicate)} lie too far apart for a proof, so a better point may exist. If one is a big-M, make it as small as the problem allows, or give bounds to the variables that it switches.`;
  return [{ code: "delicate-constraints", message }];
}

/** Our own proof comes first, as it allows for all rounding and names the bounds too. HiGHS proves more. */
export function refute(written: Formulation, { status, text, conflict }: ExactResult): Verdict | undefined {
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
