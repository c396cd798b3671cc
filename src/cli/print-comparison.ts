import type { ComparisonOutcome } from "../contract/types.js";
import { countOf, joinWords, formatCount } from "../text/wording.js";
import type { ComparisonCost } from "../usecases/compare/controls.js";
import { bestFinder } from "../usecases/compare/sentences.js";
import { describeOptimizer, techniqueName } from "./print-names.js";
import { refutationLines } from "./print-verdict.js";
import { alignColumns, section, show, showRun } from "./print.js";

const MOST_SOLUTION_CHARACTERS = 400;
const OBJECTIVE_DIGITS = 7;
const HEADINGS = ["Rank", "Technique", "Score", "Feasible", "Median run", "Best run", "Beats", "Name"];

export function describeCost({ evaluations, techniques, runs, budget }: ComparisonCost): string {
  return (
    `This takes up to ${formatCount(evaluations)} evaluations of the command: a sample for the advice, then ${countOf(runs, "run")} of ${formatCount(budget)} ` +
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
      `${bestEver.feasibleRuns} of ${bestEver.runs}`,
      showRun(
        {
          objective: bestEver.medianObjective,
          violation: bestEver.medianViolation,
          hypervolume: bestEver.medianHypervolume,
        },
        OBJECTIVE_DIGITS,
      ),
      showRun(best, OBJECTIVE_DIGITS),
      `${beaten.length} of ${results.length - 1}`,
      techniqueName(technique),
    ];
  });
  return [
    ...refutationLines(outcome.verdict),
    summary,
    "",
    `${name} (${describeAims(outcome)}): each technique had ${countOf(runs, "run")} of ${describeOptimizer(optimizer)}, with ${formatCount(budget)} evaluations a run.`,
    ...alignColumns([HEADINGS, ...rows]),
    "",
    ...legend(outcome),
    "",
    ...solutionLines(outcome),
    advice.text ?? "",
    ...section(
      "Warnings",
      warnings.map(({ message }) => message),
    ),
  ];
}

function describeAims({ maximize, criteria }: ComparisonOutcome): string {
  const aim = (isMaximized: boolean): string => (isMaximized ? "maximising" : "minimising");
  return criteria ? joinWords(criteria.map((one) => `${aim(one.maximize)} ${one.name}`)) : aim(maximize);
}

function legend({ criteria }: ComparisonOutcome): string[] {
  const measure = criteria ? "share of the hypervolume that all runs reached together" : "best objective";
  return [
    "The rank follows the score, which is how often a technique's runs beat those of the others, from 0 to 1.",
    `A run shows its ${measure}, or its violation if it found no feasible point.`,
    '"Beats" counts the techniques that it beats by a statistically significant margin.',
  ];
}

function solutionLines(outcome: ComparisonOutcome): string[] {
  const { technique, best, solution } = bestFinder(outcome);
  if (!solution) return [];
  const text = JSON.stringify(solution, (_, value: unknown) =>
    typeof value === "number" ? Number(value.toPrecision(8)) : value,
  );
  const shown = text.length > MOST_SOLUTION_CHARACTERS ? "too long to show here; use --json" : text;
  const { objectives } = best;
  if (!objectives)
    return [`${best.feasible ? "Best" : "Least infeasible"} point, from ${technique}: ${shown}`];
  const values = outcome.criteria?.map(({ name }, at) => `${name} ${show(objectives[at], OBJECTIVE_DIGITS)}`);
  return [`A balanced point of the best front, from ${technique}, has ${joinWords(values ?? [])}: ${shown}`];
}
