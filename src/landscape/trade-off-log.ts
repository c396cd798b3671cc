import { objectivesAt } from "../problem/objectives.js";
import type { Values } from "../problem/problem.js";
import { compromiseFor, type TradeOffSample } from "./compromise.js";

/** Keeps every objective of a survey's points, while its samplers see only the compromise. */
export class TradeOffLog {
  readonly visited: TradeOffSample = { objectives: [], violation: [] };
  readonly scattered: TradeOffSample = { objectives: [], violation: [] };
  /** The first batch fixes it, as all of that is uniform. */
  private compromise?: ReturnType<typeof compromiseFor>;

  /** Returns the batch's values with the compromise as their objective. Its uniform points are from `first` to before `end`. */
  note(values: Required<Values>, count: number, [first, end]: [number, number]): Required<Values> {
    const rows = Array.from({ length: count }, (_, index) => objectivesAt(values, index));
    rows.forEach((row, index) => {
      for (const sample of first <= index && index < end ? [this.visited, this.scattered] : [this.visited]) {
        sample.objectives.push(row);
        sample.violation.push(values.violation[index]);
      }
    });
    this.compromise ??= compromiseFor(rows);
    return { ...values, objective: Float64Array.from(rows, this.compromise) };
  }
}
