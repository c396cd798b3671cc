import { exceeds, isAtMost, TOLERANCE } from "./tolerance.js";
import type { Portion, TrainingSet } from "./training-set.js";
import { totalWeight } from "./tree.js";

/** No cut falls between values this close. */
const SMALLEST_GAP = 1e-5;
/** Each side needs this share of the mean weight of a class, though never more than the cap. */
const SIDE_SHARE = 0.1;
const SIDE_CAP = 25;

/** The best place to cut one feature. */
export interface Cut {
  feature: number;
  midpoint: number;
  /** In bits per unit of weight. */
  gain: number;
  gainRatio: number;
}

const WHOLE_TERMS = Float64Array.from({ length: 4096 }, (_, weight) => computeTerm(weight));

function computeTerm(weight: number): number {
  return weight < TOLERANCE ? 0 : weight * Math.log(weight) * Math.LOG2E;
}

/** w·log₂w. Logarithms are most of the cost of fitting, so those of whole weights are looked up. */
function entropyTerm(weight: number): number {
  const whole = weight & (WHOLE_TERMS.length - 1);
  return whole === weight ? WHOLE_TERMS[whole] : computeTerm(weight);
}

/** Scans features for cuts, reusing its buffers from node to node. */
export class CutFinder {
  private readonly weightOfRow: Float64Array;
  private readonly lowerCounts: Float64Array;
  private readonly upperCounts: Float64Array;
  /** For each class, the entropy terms of its weight on the two sides. */
  private readonly classTerms: Float64Array;

  constructor(
    private readonly data: TrainingSet,
    private readonly minLeaf: number,
  ) {
    this.weightOfRow = new Float64Array(data.classOfRow.length);
    this.lowerCounts = new Float64Array(data.classes.length);
    this.upperCounts = new Float64Array(data.classes.length);
    this.classTerms = new Float64Array(data.classes.length);
  }

  /** The best cut of each feature that has a useful one. `orders` holds each one's known rows, ascending. */
  cuts({ rows, weights }: Portion, orders: Int32Array[]): Cut[] {
    rows.forEach((row, at) => (this.weightOfRow[row] = weights[at]));
    const nodeWeight = totalWeight(weights);
    return orders.flatMap((order, feature) => this.bestCut(feature, order, nodeWeight) ?? []);
  }

  private bestCut(feature: number, order: Int32Array, nodeWeight: number): Cut | undefined {
    const { weightOfRow, lowerCounts, upperCounts, classTerms } = this;
    const { classOfRow, classes } = this.data;
    const column = this.data.columns[feature];
    const knownWeight = this.startAbove(order);
    const leastSide = this.leastSideWeight(knownWeight / classes.length);
    let termSum = classTerms.reduce((sum, term) => sum + term, 0);
    const uncutEntropy = entropyTerm(knownWeight) - termSum;

    let lowerWeight = 0;
    let candidates = 0;
    let bestGain = 0;
    let bestAt = -1;
    let bestLowerWeight = 0;
    for (let at = 0; at < order.length - 1; at++) {
      const row = order[at];
      const rowClass = classOfRow[row];
      const weight = weightOfRow[row];
      lowerWeight += weight;
      const upperWeight = knownWeight - lowerWeight;
      if (!isAtMost(leastSide, upperWeight)) break;

      lowerCounts[rowClass] += weight;
      upperCounts[rowClass] -= weight;
      const term = entropyTerm(lowerCounts[rowClass]) + entropyTerm(upperCounts[rowClass]);
      termSum += term - classTerms[rowClass];
      classTerms[rowClass] = term;
      if (column[row] + SMALLEST_GAP >= column[order[at + 1]] || !isAtMost(leastSide, lowerWeight)) continue;

      candidates++;
      const cutEntropy = entropyTerm(lowerWeight) + entropyTerm(upperWeight) - termSum;
      // Dividing by the whole node's weight discounts a feature by its share of missing values.
      const gain = (uncutEntropy - cutEntropy) / nodeWeight;
      if (exceeds(gain, bestGain)) {
        bestGain = gain;
        bestAt = at;
        bestLowerWeight = lowerWeight;
      }
    }
    if (bestAt < 0) return undefined;

    // Quinlan's (1996) correction: a numeric cut pays for the bits that say which candidate it is.
    const gain = bestGain - Math.log2(candidates) / nodeWeight;
    if (isAtMost(gain, 0)) return undefined;
    const parts = [bestLowerWeight, knownWeight - bestLowerWeight, nodeWeight - knownWeight];
    const splitEntropy = parts.reduce((rest, part) => rest - entropyTerm(part), entropyTerm(nodeWeight));
    const midpoint = between(column[order[bestAt]], column[order[bestAt + 1]]);
    return { feature, midpoint, gain, gainRatio: (gain * nodeWeight) / splitEntropy };
  }

  /** Puts every row above the cut, and returns their weight. */
  private startAbove(order: Int32Array): number {
    const { weightOfRow, upperCounts } = this;
    const { classOfRow } = this.data;
    this.lowerCounts.fill(0);
    upperCounts.fill(0);
    for (let at = 0; at < order.length; at++) upperCounts[classOfRow[order[at]]] += weightOfRow[order[at]];
    upperCounts.forEach((count, index) => (this.classTerms[index] = entropyTerm(count)));
    return upperCounts.reduce((sum, count) => sum + count, 0);
  }

  private leastSideWeight(meanClassWeight: number): number {
    const share = SIDE_SHARE * meanClassWeight;
    // As in J48, the cap overrides a larger minLeaf once the share has outgrown both.
    return isAtMost(share, this.minLeaf) ? this.minLeaf : Math.min(share, SIDE_CAP);
  }
}

/** Halfway, unless rounding would take that up to `upper`. */
function between(lower: number, upper: number): number {
  const middle = lower / 2 + upper / 2;
  return middle < upper ? middle : lower;
}
