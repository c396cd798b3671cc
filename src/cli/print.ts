import type { Recommendation } from "../contract/types.js";
import { formatNumber, formatShare } from "../text/wording.js";
import { TECHNIQUE_BY_ID, type TechniqueId } from "../search/techniques/index.js";
import { tableReadingLines } from "./print-table-reading.js";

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

export function show(value: number | null, digits?: number): string {
  return value === null ? "n/a" : formatNumber(value, digits);
}

export function section(title: string, items: readonly string[]): string[] {
  return items.length === 0 ? [] : ["", title, ...items.map((item) => `  - ${item}`)];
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
    ...(landscape.table ? tableReadingLines(landscape.table) : []),
    `Use ${technique}: ${TECHNIQUE_BY_ID[technique as TechniqueId].name} (confidence ${formatShare(confidence)})`,
    summary,
    "",
    ...alignColumns([
      ["Ranking", ranking.map((entry) => `${entry.technique} ${entry.score.toFixed(2)}`).join("  ")],
      ["Landscape", metrics.join("  ")],
      ...(landscape.table ? [] : [["Spent", `${landscape.evaluations} evaluations`]]),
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
