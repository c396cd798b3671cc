import { stillTrue } from "../../advice/diagnostics.js";
import { countFeasible, medianPoint, showQuality } from "../../advice/reached.js";
import { type Verdict, verdictWithoutPoint } from "../../advice/verdict.js";
import type { ComparisonOutcome, ComparisonResult } from "../../contract/types.js";
import { feasibilityFirst } from "../../problem/quality.js";
import { groupRuns } from "../../scoring/run-groups.js";
import { pairwiseDifferences } from "../../scoring/significance.js";
import type { ComparisonPlan } from "./plan.js";
import type { ComparisonRun } from "./run.js";
import { judgeAdvice, summarize } from "./sentences.js";
import { techniqueResults } from "./technique-results.js";

/** A comparison as far as its finished runs take it. */
export function comparisonOutcome(
  { spread, leastViolation, ...planned }: ComparisonPlan,
  status: ComparisonOutcome["status"],
  finished: readonly ComparisonRun[],
): ComparisonOutcome {
  const verdict = verdictAfter(finished, planned.verdict, leastViolation);
  const plan = { ...planned, verdict, warnings: stillTrue(planned.warnings, verdict) };
  const progress = finished.length / (plan.runs * plan.techniques.length);
  const runs = groupRuns(finished, plan.techniques);
  if (!runs) return { status, progress, results: [], differences: [], ...plan };
  const results = techniqueResults(runs, { ...plan, spread }).map(({ final, ...standing }) => ({
    ...standing,
    ...describeRuns(runs[standing.technique], plan),
    final,
  }));
  const measured = { results, differences: pairwiseDifferences(runs, spread), ...plan };
  return { status, progress, summary: summarize(measured), ...measured, advice: judgeAdvice(measured) };
}

function verdictAfter(runs: readonly ComparisonRun[], before: Verdict, leastViolation: number): Verdict {
  if (before.status !== "unknown") return before;
  const [closest] = runs
    .filter(({ best }) => best.violation < leastViolation)
    .sort((a, b) => feasibilityFirst(a.best, b.best));
  return closest?.best.violation === 0 ? verdictWithoutPoint(true) : (closest?.verdict ?? before);
}

function describeRuns(
  runs: readonly ComparisonRun[],
  direction: { maximize: boolean },
): Pick<ComparisonResult, "bestEver" | "best" | "solution" | "convergence"> {
  const [{ best, failed, solution, curve }] = runs.toSorted((a, b) => feasibilityFirst(a.best, b.best));
  const bests = runs.map((run) => run.best);
  const median = showQuality(direction, medianPoint(bests));
  return {
    bestEver: {
      runs: runs.length,
      feasibleRuns: countFeasible(bests),
      medianObjective: median.violation === 0 ? median.objective : null,
      medianViolation: median.violation,
    },
    best: { ...showQuality(direction, best), feasible: best.violation === 0, ...(failed && { failed }) },
    solution,
    convergence: curve.map(({ evaluations }, index) => {
      const standings = runs.map((run) => run.curve[index]);
      return {
        evaluations,
        ...showQuality(direction, medianPoint(standings)),
        feasibleShare: countFeasible(standings) / runs.length,
      };
    }),
  };
}
