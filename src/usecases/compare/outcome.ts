import type { ComparisonOutcome, ComparisonResult } from "../../contract/types.js";
import { finiteOrNull } from "../../numeric/statistics.js";
import { PAPER_TECHNIQUE_IDS } from "../../search/techniques/index.js";
import { groupRuns } from "../../scoring/run-groups.js";
import { feasibilityFirst, type Quality } from "../../problem/quality.js";
import { GOOD_ENOUGH_REGRET } from "../../scoring/scores.js";
import { type Difference, pairwiseDifferences } from "../../scoring/significance.js";
import { orientObjective } from "../../problem/problem.js";
import { techniqueResults } from "./technique-results.js";
import { type ComparisonPlan, runSlots } from "./plan.js";
import type { ComparisonRun } from "./run.js";

/** A comparison as far as its finished runs take it. */
export function comparisonOutcome(
  plan: ComparisonPlan,
  status: ComparisonOutcome["status"],
  finished: readonly ComparisonRun[],
): ComparisonOutcome {
  const outcome = {
    status,
    progress: finished.length / runSlots(plan).length,
    results: [],
    differences: [],
    ...plan,
  };
  const runs = groupRuns(finished, PAPER_TECHNIQUE_IDS);
  if (!runs) return outcome;
  const results = techniqueResults(runs, plan).map((result) => ({
    ...result,
    ...describeRuns(runs[result.technique], plan),
  }));
  const differences = pairwiseDifferences(runs);
  return { ...outcome, results, differences, advice: judgeAdvice(plan.advice, results, differences) };
}

function describeRuns(
  runs: readonly ComparisonRun[],
  plan: ComparisonPlan,
): Pick<ComparisonResult, "best" | "solution" | "convergence"> {
  const shown = ({
    objective,
    violation,
  }: Quality): { objective: number | null; violation: number | null } => ({
    objective: finiteOrNull(orientObjective(plan, objective)),
    violation: finiteOrNull(violation),
  });
  const [{ best, solution, curve }] = runs.toSorted((a, b) => feasibilityFirst(a.best, b.best));
  const convergence = curve.map(({ evaluations }, index) => {
    const standings = runs.map((run) => run.curve[index]).sort(feasibilityFirst);
    const feasibleShare = standings.filter(({ violation }) => violation === 0).length / runs.length;
    return { evaluations, ...shown(standings[(runs.length - 1) >> 1]), feasibleShare };
  });
  return { best: { ...shown(best), feasible: best.violation === 0 }, solution, convergence };
}

function judgeAdvice(
  advice: ComparisonPlan["advice"],
  results: readonly ComparisonResult[],
  differences: readonly Difference[],
): ComparisonOutcome["advice"] {
  const [winner] = results;
  const { rank, score } = results.find(({ technique }) => technique === advice.technique) ?? winner;
  const regret = Math.max(0, winner.score - score);
  if (rank === 1)
    return {
      ...advice,
      rank,
      regret,
      text: `We advised ${advice.technique}, and no technique scored higher.`,
    };
  const isClear = differences.some(
    ({ better, worse, significant }) =>
      significant && better === winner.technique && worse === advice.technique,
  );
  const text =
    `We advised ${advice.technique}, which came ${regret <= GOOD_ENOUGH_REGRET ? "only " : ""}${regret.toFixed(2)} behind ` +
    `${winner.technique}, at rank ${rank}. The difference is ${isClear ? "" : "not "}significant.`;
  return { ...advice, rank, regret, text };
}
