import type { Profile } from "../../advice/profile.js";
import type { CompareRequest, ComparisonOutcome } from "../../contract/types.js";
import { PAPER_POPULATION } from "../../search/optimizers/optimizer.js";
import { InputError, LimitError } from "../../text/input-error.js";
import { evaluationCost } from "../../problem/problem.js";
import { formatNumber } from "../../text/wording.js";
import { toJson } from "../../store/packing.js";
import { PAPER_TECHNIQUE_IDS, type TechniqueId } from "../../search/techniques/index.js";
import { profileProblem } from "../recommend/profile-request.js";
import { resolveRunOptions } from "../input/options.js";
import { readSearchableProblem } from "../input/read-problem.js";
import type { RequestLimits } from "../limits.js";

/** What is fixed before a comparison's first run. */
export type ComparisonPlan = Omit<
  ComparisonOutcome,
  "status" | "progress" | "error" | "results" | "differences"
>;

export interface RunSlot {
  technique: TechniqueId;
  number: number;
}

const DEFAULT_RUNS = 10;

/** Reads the problem, refusing it now if it is faulty or too much work, and surveys it for the advice. */
export function planComparison(
  request: CompareRequest,
  limits: RequestLimits,
): { plan: Omit<ComparisonPlan, "advice">; profile: Profile; requestJson: string } {
  const searchable = readSearchableProblem(request, limits);
  const { problem, bounds } = searchable;
  const { optimizer, budget, seed } = resolveRunOptions(request, problem.variables);
  const runs = request.runs ?? DEFAULT_RUNS;
  if (budget < PAPER_POPULATION) {
    throw new InputError(`must be at least one population of ${PAPER_POPULATION}, but is ${budget}`, {
      field: "budget",
    });
  }
  const work = PAPER_TECHNIQUE_IDS.length * runs * budget * evaluationCost(problem);
  if (work > limits.comparisonWork) {
    const excess = formatNumber(work / limits.comparisonWork, 2);
    throw new LimitError(
      `${runs} runs of ${budget} evaluations are ${excess} times the work allowed; lower runs or budget`,
    );
  }
  const profile = profileProblem(searchable, request);
  const { name, maximize } = problem;
  return {
    plan: { name, runs, budget, optimizer, seed, maximize, bounds, warnings: profile.warnings },
    profile,
    requestJson: toJson(request),
  };
}

/** Round by round, so that partial results cover every technique alike. */
export function runSlots({ runs }: ComparisonPlan): RunSlot[] {
  return Array.from({ length: runs }).flatMap((_, number) =>
    PAPER_TECHNIQUE_IDS.map((technique) => ({ technique, number })),
  );
}
