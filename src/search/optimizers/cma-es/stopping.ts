import { type Distribution, FIRST_SIGMA } from "./distribution.js";

// The tolerances of `cmaes`.
const LEAST_VALUE_RANGE = 1e-12;
const LEAST_SPREAD = 1e-12 * FIRST_SIGMA;
const MOST_DEVIATION = 1e4;
/**
 * A range counts as at most this many times the mean's size, so that loose bounds do not end a descent early. Bounds
 * that are meant are mostly narrower.
 */
const WIDEST_RANGE = 1e3;

/** Says when a descent is over, by the tests of `should_stop` in `cmaes` (tutorial, B.3). */
export class Stopping {
  /** The values of the best and the worst point of each recent generation. */
  private readonly history: Float64Array;

  constructor(private readonly distribution: Distribution) {
    const { mean, size } = distribution;
    this.history = new Float64Array(2 * (10 + Math.ceil((30 * mean.length) / size)));
  }

  /** To be asked after each update. */
  isOver(bestValue: number, worstValue: number): boolean {
    const { history, distribution } = this;
    const at = (2 * distribution.generation) % history.length;
    history[at] = bestValue;
    history[at + 1] = worstValue;
    return (
      distribution.covariance.isDegenerate ||
      (2 * distribution.generation > history.length && this.isFlat()) ||
      this.hasShrunk() ||
      this.hasIdleOrWildCoordinate() ||
      this.hasIdleAxis()
    );
  }

  private isFlat(): boolean {
    let least = Infinity;
    let most = -Infinity;
    for (const value of this.history) {
      least = Math.min(least, value);
      most = Math.max(most, value);
      if (!(most - least < LEAST_VALUE_RANGE)) return false;
    }
    return true;
  }

  /** `cmaes` takes the variance here, where the tutorial has its root, and the path with its sign. */
  private hasShrunk(): boolean {
    const { mean, sigma, ranges, path, covariance } = this.distribution;
    for (let i = 0; i < mean.length; i++) {
      const share = Math.min(1, (WIDEST_RANGE * Math.max(1, Math.abs(mean[i]))) / ranges[i]);
      if (sigma * Math.max(covariance.variances[i], path[i]) >= LEAST_SPREAD * share) return false;
    }
    return true;
  }

  private hasIdleOrWildCoordinate(): boolean {
    const { mean, sigma, ranges, covariance } = this.distribution;
    for (let i = 0; i < mean.length; i++) {
      const deviation = sigma * Math.sqrt(covariance.variances[i]);
      if (!(deviation <= MOST_DEVIATION) || mean[i] + 0.2 * deviation * ranges[i] === mean[i]) return true;
    }
    return false;
  }

  private hasIdleAxis(): boolean {
    const { mean, sigma, ranges, covariance, generation } = this.distribution;
    for (let i = 0; i < mean.length; i++)
      if (mean[i] + 0.1 * sigma * covariance.axis(generation % mean.length, i) * ranges[i] !== mean[i])
        return false;
    return true;
  }
}
