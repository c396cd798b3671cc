import { stillTrue } from "../../advice/diagnostics.js";
import { type Verdict, verdictWithoutPoint } from "../../advice/verdict.js";
import type { ComparisonOutcome, ComparisonResult } from "../../contract/types.js";
import { finiteOrNull } from "../../numeric/statistics.js";
import { orientObjective } from "../../problem/problem.js";
import { feasibilityFirst, type Quality } from "../../problem/quality.js";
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
  const shown = ({ objective, violation }: Quality): Record<keyof Quality, number | null> => ({
    objective: finiteOrNull(orientObjective(direction, objective)),
    violation: finiteOrNull(violation),
  });
  const middle = (runs.length - 1) >> 1;
  const ordered = runs.toSorted((a, b) => feasibilityFirst(a.best, b.best));
  const [{ best, failed, solution, curve }] = ordered;
  const median = shown(ordered[middle].best);
  return {
    bestEver: {
      runs: runs.length,
      feasibleRuns: countFeasible(runs.map((run) => run.best)),
      medianObjective: median.violation === 0 ? median.objective : null,
      medianViolation: median.violation,
    },
    best: { ...shown(best), feasible: best.violation === 0, ...(failed && { failed }) },
    solution,
    convergence: curve.map(({ evaluations }, index) => {
      const standings = runs.map((run) => run.curve[index]).sort(feasibilityFirst);
      return {
        evaluations,
        ...shown(standings[middle]),
        feasibleShare: countFeasible(standings) / runs.length,
      };
    }),
  };
}

function countFeasible(points: readonly Quality[]): number {
  return points.filter(({ violation }) => violation === 0).length;
}
