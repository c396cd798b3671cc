import type { Ziggurat } from "../../../numeric/ziggurat.js";
import { type Covariance, MOST_REDRAWS } from "./covariance.js";

/** A variance for each coordinate and no more, which takes linear time and memory (Ros and Hansen 2008). */
export class DiagonalCovariance implements Covariance {
  readonly variances: Float64Array;
  isDegenerate = false;
  private readonly deviations: Float64Array;

  constructor(private readonly n: number) {
    this.variances = new Float64Array(n).fill(1);
    this.deviations = new Float64Array(n).fill(1);
  }

  /** The coordinates are independent, so only one that leaves its bounds needs drawing again. */
  draw(source: Ziggurat, least: Float64Array, most: Float64Array, step: Float64Array): void {
    const { n, deviations } = this;
    for (let i = 0; i < n; i++) {
      for (let redraws = 0; redraws <= MOST_REDRAWS; redraws++) {
        step[i] = deviations[i] * source.next();
        if (step[i] >= least[i] && step[i] <= most[i]) break;
      }
    }
  }

  squaredLength(steps: Float64Array, from: number): number {
    const { n, variances } = this;
    let sum = 0;
    for (let i = 0; i < n; i++) sum += (steps[from + i] * steps[from + i]) / variances[i];
    return sum;
  }

  whiten(step: Float64Array, target: Float64Array): void {
    for (let i = 0; i < this.n; i++) target[i] = step[i] / this.deviations[i];
  }

  adapt(decay: number, steps: Float64Array, weights: Float64Array): void {
    const { n, variances, deviations } = this;
    for (let i = 0; i < n; i++) {
      let sum = decay * variances[i];
      for (let row = 0, at = i; row < weights.length; row++, at += n)
        sum += weights[row] * steps[at] * steps[at];
      variances[i] = sum;
      deviations[i] = Math.sqrt(sum);
      if (!(sum > 0)) this.isDegenerate = true;
    }
  }

  axis(index: number, coordinate: number): number {
    return index === coordinate ? this.deviations[index] : 0;
  }
}
