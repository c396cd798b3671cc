import { formatHypervolume } from "../advice/reached.js";
import type { Schemas } from "../contract/types.js";
import { formatNumber } from "../text/wording.js";

/** Prints lines. Names come from files, and must not steer the terminal with control characters. */
export function printLines(lines: readonly string[], print = console.log): void {
  print(lines.map((line) => line.replace(/\p{Cc}/gu, " ")).join("\n"));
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

/** What a run reached: its hypervolume or objective if it is feasible, and otherwise how far it is from that. */
export function showRun({ objective, violation, hypervolume }: Schemas["Reached"], digits: number): string {
  if (violation === null) return "undefined";
  if (violation !== 0) return `violation ${show(violation, 2)}`;
  return hypervolume === undefined ? show(objective, digits) : formatHypervolume(hypervolume);
}

export function section(title: string, items: readonly string[]): string[] {
  return items.length === 0 ? [] : ["", title, ...items.map((item) => `  - ${item}`)];
}
