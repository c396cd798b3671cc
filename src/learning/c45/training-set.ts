import type { TrainingData } from "./input.js";
import { exceeds, indexOfLargest, isAtMost } from "./tolerance.js";
import type { Split, TreeNode } from "./tree.js";

/** The training rows that reach a node, and how much of each does. */
export interface Portion {
  rows: number[];
  weights: number[];
}

/** Training data by column, with NaN for a missing value. */
export class TrainingSet {
  readonly features: readonly string[];
  readonly classes: readonly string[];
  readonly columns: Float64Array[];
  readonly classOfRow: Int32Array;

  constructor({ features, classes, rows, labels }: Required<TrainingData>) {
    this.features = features;
    this.classes = classes;
    this.columns = features.map((_, feature) => new Float64Array(rows.map((row) => row[feature] ?? NaN)));
    this.classOfRow = Int32Array.from(labels, (label) => classes.indexOf(label));
  }

  whole(): Portion {
    const rows = [...this.classOfRow.keys()];
    return { rows, weights: rows.map(() => 1) };
  }

  leafFor({ rows, weights }: Portion): TreeNode {
    const counts = this.classes.map(() => 0);
    for (let at = 0; at < rows.length; at++) counts[this.classOfRow[rows[at]]] += weights[at];
    return { counts, label: this.classes[indexOfLargest(counts)] };
  }

  /** A row that lacks the feature goes both ways, in the proportion of the rows that have it. */
  divide(portion: Portion, test: Pick<Split, "feature" | "threshold">): [atMost: Portion, above: Portion] {
    const column = this.columns[this.features.indexOf(test.feature)];
    const sides: [Portion, Portion] = [
      { rows: [], weights: [] },
      { rows: [], weights: [] },
    ];
    const add = (side: number, at: number, share: number): void => {
      sides[side].rows.push(portion.rows[at]);
      sides[side].weights.push(portion.weights[at] * share);
    };

    const knownWeights = [0, 0];
    const missing: number[] = [];
    for (let at = 0; at < portion.rows.length; at++) {
      const value = column[portion.rows[at]];
      if (Number.isNaN(value)) {
        missing.push(at);
      } else {
        const side = isAtMost(value, test.threshold) ? 0 : 1;
        knownWeights[side] += portion.weights[at];
        add(side, at, 1);
      }
    }
    knownWeights.forEach((weight, side) => {
      const share = weight / (knownWeights[0] + knownWeights[1]);
      if (exceeds(share, 0)) for (const at of missing) add(side, at, share);
    });
    return sides;
  }
}
