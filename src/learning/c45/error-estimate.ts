import { probit } from "simple-statistics";
import { misclassifiedWeight, totalWeight } from "./tree.js";

/** The errors to expect of a leaf with these class counts. */
export type ErrorEstimate = (counts: number[]) => number;

/** C4.5's estimate: the upper confidence limit of a binomial count of errors. */
export function pessimisticEstimate(confidence: number): ErrorEstimate {
  const deviate = probit(1 - confidence);

  function upperLimit(weight: number, errors: number): number {
    if (errors < 1) {
      // The normal approximation is poor here, so go from the exact limit for no errors towards that for one.
      const flawless = weight * (1 - confidence ** (1 / weight));
      return errors + flawless + errors * (Math.max(upperLimit(weight, 1) - 1, 0) - flawless);
    }
    // Wilson's score interval, with a continuity correction.
    const corrected = errors + 0.5;
    if (corrected >= weight) return weight;
    const spread = deviate * Math.sqrt(corrected * (1 - corrected / weight) + deviate ** 2 / 4);
    return (weight * (corrected + deviate ** 2 / 2 + spread)) / (weight + deviate ** 2);
  }

  return (counts) => upperLimit(totalWeight(counts), misclassifiedWeight(counts));
}
