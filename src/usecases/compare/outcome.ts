import { stillTrue } from "../../advice/diagnostics.js";
import { countFeasible, type Direction, medianPoint, showQuality } from "../../advice/reached.js";
import { type Verdict, verdictWithoutPoint } from "../../advice/verdict.js";
import type { ComparisonOutcome, ComparisonResult } from "../../contract/types.js";
import { orientObjectives } from "../../problem/objectives.js";
import { feasibilityFirst } from "../../problem/quality.js";
import { balancedMember } from "../../scoring/front-frame.js";
import { groupRuns } from "../../scoring/run-groups.js";
import { pairwiseDifferences } from "../../scoring/significance.js";
import type { ComparisonPlan } from "./plan.js";
import type { ComparisonRun } from "./run.js";
import { judgeAdvice, summarize } from "./sentences.js";
import { techniqueResults } from "./technique-results.js";

/** A comparison as far as its finished runs take it, once `judgeRuns` has seen them. */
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
    final: plan.criteria ? { ...final, meanObjective: null } : final,
  }));
  const measured = { results, differences: pairwiseDifferences(runs, spread), ...plan };
  return {
    status,
    progress,
    summary: summarize(measured, spread),
    ...measured,
    advice: judgeAdvice(measured),
  };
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
  direction: Direction,
): Pick<ComparisonResult, "bestEver" | "medianFront" | "best" | "solution" | "convergence"> {
  const bests = runs.map((run) => run.best);
  const [{ best, failed, solution, curve, front }] = runs.toSorted((a, b) =>
    feasibilityFirst(a.best, b.best),
  );
  const middle = runs[bests.indexOf(medianPoint(bests))];
  const median = showQuality(direction, middle.best);
  const orient = (objectives: readonly number[]): number[] =>
    orientObjectives({ ...direction, objectives: direction.criteria }, objectives);
  return {
    bestEver: {
      runs: runs.length,
      feasibleRuns: countFeasible(bests),
      medianObjective: median.violation === 0 ? median.objective : null,
      medianViolation: median.violation,
      ...(middle.front && { medianHypervolume: median.hypervolume }),
    },
    ...(middle.front && { medianFront: middle.front.map(orient) }),
    best: {
      ...showQuality(direction, best),
      feasible: best.violation === 0,
      ...(front?.[0] && { objectives: orient(front[balancedMember(front)]) }),
      ...(failed && { failed }),
    },
    solution,
    convergence: curve.map(({ evaluations }, index) => {
      const standings = runs.map((run) => run.curve[index]);
      const { objective, violation } = showQuality(direction, medianPoint(standings));
      return { evaluations, objective, violation, feasibleShare: countFeasible(standings) / runs.length };
    }),
  };
}
