import { LIBRARY_DEFAULT } from "../advice/library-default.js";
import type { Recommendation } from "../contract/types.js";
import { OPTIMIZERS } from "../search/optimizers/index.js";
import { TECHNIQUE_BY_ID, type TechniqueId } from "../search/techniques/index.js";
import { formatShare, joinWords, formatCount } from "../text/wording.js";
import { describeOptimizer, keyLines, techniqueName } from "./print-names.js";
import { tableReadingLines } from "./print-table-reading.js";
import { refutationLines } from "./print-verdict.js";
import { alignColumns, section, showRun } from "./print.js";

const MOST_RANKED = 5;
const OBJECTIVE_DIGITS = 6;

export function recommendationLines(answer: Recommendation, fullTable = false): string[] {
  const { technique, confidence, summary, upgrade, landscape, rules, warnings } = answer;
  const { name, description } = TECHNIQUE_BY_ID[technique as TechniqueId];
  const findings = [summary, ...(upgrade ? [upgrade.summary] : [])];
  const reasons = rules.map(({ text }) => text);
  const [headings, ...allRows] = rankingTable(answer);
  const rows = allRows.filter(([id], place) => fullTable || place < MOST_RANKED || id === LIBRARY_DEFAULT);
  return [
    ...refutationLines(answer.verdict),
    ...(landscape.table ? tableReadingLines(landscape.table) : []),
    `Use ${technique}: ${name} (confidence ${formatShare(confidence)})`,
    description,
    "",
    ...findings,
    "",
    ...alignColumns(facts(answer)),
    "",
    ...alignColumns([[...headings, "Name"], ...rows.map((row) => [...row, rowName(row[0], answer)])]),
    ...(rows.length < allRows.length
      ? [`These are ${rows.length} of the ${allRows.length} techniques. Add --full-table to see them all.`]
      : []),
    "",
    ...explainFigures(answer),
    ...section("Reasons, from our runs on other problems", reasons),
    ...keyLines(
      [...findings, ...reasons],
      rows.map(([id]) => id),
    ),
    ...section(
      "Warnings",
      warnings.map(({ message }) => message),
    ),
  ];
}

function facts(answer: Recommendation): string[][] {
  const { optimizer, criteria, feasibleChance, verdict, recipes } = answer;
  const libraries = recipes.map(({ library }) => library).join(", ");
  const choice = recipes.length > 1 ? `with one of ${libraries}` : libraries;
  const goals = criteria?.map(({ name, maximize }) => `${maximize ? "maximise" : "minimise"} ${name}`);
  return [
    ...(goals ? [["Goal", `To ${joinWords(goals)}.`]] : []),
    [
      "For",
      `A run of ${describeOptimizer(optimizer)} with ${describeBudget(answer)}. Change that with --optimizer and --budget.`,
    ],
    ["Basis", describeBasis(answer)],
    ...(verdict?.status === "unknown" ? [["Verdict", verdict.text]] : []),
    ...(feasibleChance === undefined
      ? []
      : [["Expect", `The chance that your run ends feasible is ${formatShare(feasibleChance)}.`]]),
    ...(libraries ? [["Apply", `For a Python program, add --recipe ${choice}.`]] : []),
  ];
}

function describeBudget({ budget, optimizer }: Recommendation): string {
  const { evaluations, perVariable } = OPTIMIZERS[optimizer].fullBudget;
  const unit = budget === undefined && perVariable ? " for each variable" : "";
  return `${formatCount(budget ?? evaluations)} evaluations${unit}`;
}

function describeBasis({ trials, landscape: { evaluations } }: Recommendation): string {
  const sample = evaluations > 0 ? `a sample of ${formatCount(evaluations)} points` : "what you supplied";
  return trials
    ? `Measured, in ${trials.runs} trial runs on your problem, after ${sample}.`
    : `Predicted from ${sample}, without running any technique.`;
}

/** The headings, and then a row for each technique that begins with its id. */
function rankingTable({ trials, ranking }: Recommendation): string[][] {
  if (!trials) {
    const scores = ranking.map(({ technique, score }) => [technique, score.toFixed(2)]);
    return [["Technique", "Score"], ...scores];
  }
  const reached = trials.results.map(({ technique, runs, feasibleRuns, median, best }) => [
    technique,
    `${feasibleRuns} of ${runs}`,
    showRun(median, OBJECTIVE_DIGITS),
    showRun(best, OBJECTIVE_DIGITS),
  ]);
  const untried = ranking
    .filter(({ technique }) => !reached.some(([id]) => id === technique))
    .map(({ technique }) => [technique, "not tried", "", ""]);
  return [["Technique", "Feasible runs", "Median run", "Best run"], ...reached, ...untried];
}

function rowName(id: string, { optimizer }: Recommendation): string {
  if (id !== LIBRARY_DEFAULT) return techniqueName(id);
  return `${techniqueName(id)} (${optimizer === "scipy-de" ? "the nearest to SciPy's rule" : "the usual default"})`;
}

function explainFigures({ trials, selector, criteria }: Recommendation): string[] {
  if (selector === "paper")
    return [
      "A score is the chance of success on the problems of Malan and Moser (2019).",
      "The confidence is the top score.",
    ];
  const reached = criteria
    ? "its share of the hypervolume that all runs reached together"
    : "its best objective";
  const cells = trials
    ? `A run shows ${reached}, or its violation if it found no feasible point.`
    : "A score is how often a technique should beat the others, from 0 to 1.";
  return [cells, "The confidence is the chance that the advice is the best or close to it."];
}
