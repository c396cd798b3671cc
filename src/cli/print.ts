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

export function showCount(count: number): string {
  return count.toLocaleString("en-US");
}

/** A run's best point: its objective if it is feasible, and otherwise how far it is from that. */
export function showReached({ objective, violation }: Schemas["Reached"], digits: number): string {
  if (violation === null) return "undefined";
  return violation === 0 ? show(objective, digits) : `violation ${show(violation, 2)}`;
}

export function section(title: string, items: readonly string[]): string[] {
  return items.length === 0 ? [] : ["", title, ...items.map((item) => `  - ${item}`)];
}
