import type { Recommendation, Schemas } from "../contract/types.js";
import { OPTIMIZERS } from "../search/optimizers/index.js";
import { TECHNIQUE_BY_ID, type TechniqueId } from "../search/techniques/index.js";
import { formatShare } from "../text/wording.js";
import { tableReadingLines } from "./print-table-reading.js";
import { refutationLines } from "./print-verdict.js";
import { alignColumns, section, show } from "./print.js";

const MOST_RANKED = 5;

export function recommendationLines(answer: Recommendation): string[] {
  const { technique, confidence, summary, upgrade, trials, landscape, rules, warnings } = answer;
  const { name, description } = TECHNIQUE_BY_ID[technique as TechniqueId];
  return [
    ...refutationLines(answer.verdict),
    ...(landscape.table ? tableReadingLines(landscape.table) : []),
    `Use ${technique}: ${name} (confidence ${formatShare(confidence)})`,
    description,
    "",
    summary,
    ...(upgrade ? [upgrade.summary] : []),
    "",
    ...alignColumns(facts(answer)),
    ...(trials ? ["", ...trialLines(trials)] : []),
    ...section(
      "Reasons",
      rules.map(({ text }) => text),
    ),
    ...section(
      "Warnings",
      warnings.map(({ message }) => message),
    ),
  ];
}

function facts({
  optimizer,
  budget,
  feasibleChance,
  trials,
  landscape,
  ranking,
  verdict,
}: Recommendation): string[][] {
  const whole = (count: number): string => count.toLocaleString("en-US");
  const run = budget === undefined ? "the paper's budget" : `${whole(budget)} evaluations`;
  const basis = trials
    ? `Measured, in ${trials.runs} trial runs after a survey of ${whole(landscape.evaluations)} points.`
    : `Predicted, from ${landscape.evaluations > 0 ? `a survey of ${whole(landscape.evaluations)} points` : "what you supplied"}.`;
  const scores = ranking
    .slice(0, MOST_RANKED)
    .map(({ technique, score }) => `${technique} ${score.toFixed(2)}`);
  return [
    [
      "For",
      `${optimizer} (${OPTIMIZERS[optimizer].name}) with ${run}. Change that with --optimizer and --budget.`,
    ],
    ["Basis", basis],
    ...(verdict?.status === "unknown" ? [["Verdict", verdict.text]] : []),
    ...(feasibleChance === undefined
      ? []
      : [["Expect", `The chance that your run ends feasible is ${formatShare(feasibleChance)}.`]]),
    ...(trials ? [] : [["Scores", scores.join(", ")]]),
  ];
}

function trialLines({ results }: Schemas["Trials"]): string[] {
  const reached = ({ objective, violation }: Schemas["Reached"]): string =>
    violation === 0 ? show(objective, 6) : `violation ${show(violation, 2)}`;
  const rows = results
    .slice(0, MOST_RANKED)
    .map(({ technique, runs, feasibleRuns, median, best }) => [
      technique,
      `${feasibleRuns} of ${runs}`,
      reached(median),
      reached(best),
    ]);
  return alignColumns([["Trials", "Feasible", "Median run", "Best run"], ...rows]);
}
