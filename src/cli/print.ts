import { formatNumber } from "../text/wording.js";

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
