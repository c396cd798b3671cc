import { mean } from "../../src/numeric/statistics.js";
import type { CellResult } from "./run-cells.js";

/** Percentages of runs. */
export interface Shares {
  feasible: number;
  solved: number;
}

export function sharesOf(cells: readonly CellResult[]): Shares {
  const runs = cells.flatMap((cell) => cell.runs);
  return {
    feasible: 100 * mean(runs.map(({ best }) => Number(best.violation === 0))),
    solved: 100 * mean(runs.map(({ isSolved }) => Number(isSolved))),
  };
}

export function formatShares(cells: readonly CellResult[]): string {
  if (cells.length === 0) return "–";
  const { feasible, solved } = sharesOf(cells);
  return `${feasible.toFixed(1)} / ${solved.toFixed(1)}`;
}

export function cellsOf(results: readonly CellResult[], row: string, effort: number): CellResult[] {
  return results.filter((cell) => cell.row === row && cell.effort === effort);
}

export function meanSeconds({ runs }: CellResult): number {
  return mean(runs.map(({ seconds }) => seconds));
}
