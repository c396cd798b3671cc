import type { ComparisonOutcome } from "../contract/types.js";
import { countOf } from "../text/wording.js";
import type { ComparisonCost } from "../usecases/compare/black-box.js";
import { bestFinder } from "../usecases/compare/sentences.js";
import { alignColumns, section, show } from "./print.js";
import { refutationLines } from "./print-verdict.js";

const MOST_SOLUTION_CHARACTERS = 400;
const OBJECTIVE_DIGITS = 7;
const HEADINGS = [
  "rank",
  "technique",
  "score",
  "feasible",
  "median",
  "best",
  "median violation",
  "clearly beats",
];

export function describeCost({ evaluations, techniques, runs, budget }: ComparisonCost): string {
  return (
    `This takes up to ${evaluations} evaluations of the command: a survey, then ${countOf(runs, "run")} of ${budget} ` +
    `for ${techniques === 1 ? "1 technique" : `each of ${techniques} techniques`}. --budget, --runs and --techniques change that.`
  );
}

export function comparisonLines(outcome: ComparisonOutcome): string[] {
  const { name, runs, budget, optimizer, summary = "", results, differences, advice, warnings } = outcome;
  const rows = results.map(({ rank, technique, score, bestEver, best }) => {
    const beaten = differences.filter(({ better, significant }) => significant && better === technique);
    return [
      String(rank),
      technique,
      score.toFixed(2),
      `${bestEver.feasibleRuns}/${bestEver.runs}`,
      bestEver.medianObjective === null ? "infeasible" : show(bestEver.medianObjective, OBJECTIVE_DIGITS),
      best.feasible ? show(best.objective, OBJECTIVE_DIGITS) : "infeasible",
      show(bestEver.medianViolation),
      `${beaten.length} of ${results.length - 1}`,
    ];
  });
  return [
    ...refutationLines(outcome.verdict),
    summary,
    "",
    `${name}: the best point of each of ${countOf(runs, "run")} of ${budget} evaluations with ${optimizer}, ${outcome.maximize ? "maximising" : "minimising"}`,
    ...alignColumns([HEADINGS, ...rows]),
    "",
    ...solutionLines(outcome),
    advice.text ?? "",
    ...section(
      "Warnings",
      warnings.map(({ message }) => message),
    ),
  ];
}

function solutionLines(outcome: ComparisonOutcome): string[] {
  const { technique, best, solution } = bestFinder(outcome);
  if (!solution) return [];
  const text = JSON.stringify(solution, (_, value: unknown) =>
    typeof value === "number" ? Number(value.toPrecision(8)) : value,
  );
  const shown = text.length > MOST_SOLUTION_CHARACTERS ? "too long to show here; use --json" : text;
  return [`${best.feasible ? "Best" : "Least infeasible"} point, from ${technique}: ${shown}`];
}
