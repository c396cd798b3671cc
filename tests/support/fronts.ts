import { DISC, DISC_BOX } from "./problems.js";

/** Its front is the quarter of the circle from (−1, 0) to (0, 1). */
export const ARC = {
  name: "arc",
  variables: DISC.variables,
  objectives: [
    { name: "left", minimize: "x[0]" },
    { name: "up", maximize: "x[1]" },
  ],
  constraints: DISC.constraints,
};

/** ARC as a black box. */
export const ARC_BOX = { ...DISC_BOX, objectives: [{ name: "left" }, { name: "up", maximize: true }] };
export const simulateArc = ([a, b]: number[]) => ({ objectives: [a, b], inequalities: [a * a + b * b - 1] });

/** The minimised rows that no other dominates, each once and in order, by comparing all pairs. */
export function paretoSet(rows: number[][]) {
  const distinct = [...new Map(rows.map((row) => [String(row), row])).values()];
  return distinct
    .filter((row) => !distinct.some((other) => other !== row && other.every((value, at) => value <= row[at])))
    .sort((a, b) => a.map((value, at) => value - b[at]).find(Boolean) ?? 0);
}
