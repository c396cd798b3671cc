import type { ComparisonOutcome, Recommendation, Schemas } from "../contract/types.js";
import { formatNumber, formatShare, joinWords } from "../text/wording.js";
import { TECHNIQUE_BY_ID, type TechniqueId } from "../search/techniques/index.js";

const MOST_SOLUTION_CHARACTERS = 400;

/** Prints lines. Names come from files, and must not steer the terminal with control characters. */
export function printLines(lines: readonly string[]): void {
  console.log(lines.map((line) => line.replace(/\p{Cc}/gu, " ")).join("\n"));
}

export function alignColumns(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join("  ")
      .trimEnd(),
  );
}

function show(value: number | null, digits?: number): string {
  return value === null ? "n/a" : formatNumber(value, digits);
}

function section(title: string, items: readonly string[]): string[] {
  return items.length === 0 ? [] : ["", title, ...items.map((item) => `  - ${item}`)];
}

function describeTable({
  rows,
  objective,
  maximize,
  violation,
  inequalities,
  equalities,
  feasibleWhen,
  walk,
}: Schemas["TableReading"]): string {
  const parts = [
    `${maximize ? "maximising" : "minimising"} ${objective}`,
    violation && `violation ${violation}`,
    inequalities.length > 0 &&
      `${joinWords(inequalities, 5)} ${feasibleWhen === "nonpositive" ? "≤" : "≥"} 0`,
    equalities.length > 0 && `${joinWords(equalities, 5)} = 0`,
    walk && `walks by ${walk}`,
  ];
  return `${rows} rows; ${parts.filter(Boolean).join("; ")}`;
}

export function recommendationLines({
  technique,
  confidence,
  summary,
  ranking,
  landscape,
  rules,
  warnings,
}: Recommendation): string[] {
  const metrics = Object.entries(landscape.metrics).map(([name, value]) => `${name} ${show(value, 2)}`);
  return [
    `Use ${technique}: ${TECHNIQUE_BY_ID[technique as TechniqueId].name} (confidence ${formatShare(confidence)})`,
    summary,
    "",
    ...alignColumns([
      ["Ranking", ranking.map((entry) => `${entry.technique} ${entry.score.toFixed(2)}`).join("  ")],
      ["Landscape", metrics.join("  ")],
      landscape.table
        ? ["Table", describeTable(landscape.table)]
        : ["Spent", `${landscape.evaluations} evaluations`],
    ]),
    ...section(
      "Rules",
      rules.map(({ text }) => text),
    ),
    ...section(
      "Warnings",
      warnings.map(({ message }) => message),
    ),
  ];
}

export function comparisonLines({
  name,
  runs,
  budget,
  optimizer,
  results,
  differences,
  advice,
  warnings,
}: ComparisonOutcome): string[] {
  const rows = results.map(({ rank, technique, score, final, best }) => [
    String(rank),
    technique,
    score.toFixed(2),
    formatShare(final.successRate),
    show(final.meanObjective, 7),
    show(final.meanViolation),
    best.feasible ? show(best.objective, 7) : "infeasible",
    differences
      .flatMap(({ better, worse, significant }) => (significant && better === technique ? [worse] : []))
      .join(" "),
  ]);
  const [winner] = results;
  const solution = JSON.stringify(winner.solution, (_, value: unknown) =>
    typeof value === "number" ? Number(value.toPrecision(8)) : value,
  );
  return [
    `${name}: ${runs} runs of ${budget} evaluations with ${optimizer.toUpperCase()}`,
    "",
    ...alignColumns([
      [
        "rank",
        "technique",
        "score",
        "end feasible",
        "mean objective",
        "mean violation",
        "best",
        "significantly beats",
      ],
      ...rows,
    ]),
    "",
    `Best of ${winner.technique}: ${solution.length > MOST_SOLUTION_CHARACTERS ? "too long to show here; use --json" : solution}`,
    advice.text ?? "",
    ...section(
      "Warnings",
      warnings.map(({ message }) => message),
    ),
  ];
}
