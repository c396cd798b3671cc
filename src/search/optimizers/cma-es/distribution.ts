// Equations are numbered as in Hansen, The CMA Evolution Strategy: A Tutorial (2016).
import type { Ziggurat } from "../../../numeric/ziggurat.js";
import type { Covariance } from "./covariance.js";
import { DiagonalCovariance } from "./diagonal-covariance.js";
import { FullCovariance } from "./full-covariance.js";
import { type Parameters, parametersFor } from "./parameters.js";

/** Above this, a full matrix costs more than 50 µs a point, and takes most of a budget to learn. */
export const MOST_FULL_DIMENSIONS = 100;
/** A fifth of each range, as in the example of restarts in the README of `cmaes`. */
export const FIRST_SIGMA = 0.2;

export interface Box {
  lower: Float64Array;
  upper: Float64Array;
}

/** The normal distribution of one descent. Its steps measure each coordinate as a share of its range. */
export class Distribution {
  sigma = FIRST_SIGMA;
  generation = 0;
  readonly covariance: Covariance;
  readonly ranges: Float64Array;
  /** p_c and p_σ. */
  readonly path: Float64Array;
  private readonly sigmaPath: Float64Array;
  private readonly parameters: Parameters;
  /** A row for each point, best first, and then one for the path; and the weight of each row in the covariance. */
  private readonly steps: Float64Array;
  private readonly stepWeights: Float64Array;
  private readonly step: Float64Array;
  private readonly whitened: Float64Array;
  /** How far a step may go within the bounds. */
  private readonly room: Box;

  /** It moves `mean` in place. `size` is the number of points in a generation. */
  constructor(
    private readonly box: Box,
    readonly mean: Float64Array,
    readonly size: number,
  ) {
    const n = mean.length;
    const isDiagonal = n > MOST_FULL_DIMENSIONS;
    const row = (): Float64Array => new Float64Array(n);
    this.parameters = parametersFor(n, size, isDiagonal);
    this.covariance = isDiagonal ? new DiagonalCovariance(n) : new FullCovariance(n, size);
    this.ranges = box.upper.map((upper, i) => Math.min(Number.MAX_VALUE, upper - box.lower[i]) || 1);
    this.path = row();
    this.sigmaPath = row();
    this.steps = new Float64Array((size + 1) * n);
    this.stepWeights = new Float64Array(size + 1);
    this.step = row();
    this.whitened = row();
    this.room = { lower: row(), upper: row() };
  }

  /** Writes `count` points within the bounds (equations 38 to 40). */
  sample(source: Ziggurat, points: Float64Array, count: number): void {
    const { mean, sigma, ranges, room, step, covariance } = this;
    const { lower, upper } = this.box;
    const n = mean.length;
    for (let i = 0; i < n; i++) {
      room.lower[i] = (lower[i] - mean[i]) / ranges[i] / sigma;
      room.upper[i] = (upper[i] - mean[i]) / ranges[i] / sigma;
    }
    for (let point = 0; point < count; point++) {
      covariance.draw(source, room.lower, room.upper, step);
      for (let i = 0; i < n; i++) {
        const value = mean[i] + sigma * step[i] * ranges[i];
        points[point * n + i] = value > lower[i] ? (value < upper[i] ? value : upper[i]) : lower[i];
      }
    }
  }

  /** Learns from a whole generation. `isInjected` marks the points that are no longer as they were drawn. */
  update(points: Float64Array, bestFirst: Int32Array, isInjected: Uint8Array): void {
    const { mean, ranges, step, steps, path, stepWeights, size } = this;
    const { mass, pathRate, rankOneRate, rankMuRate, weights } = this.parameters;
    const n = mean.length;
    step.fill(0);
    let weightSum = 0;
    for (let place = 0; place < size; place++) {
      const point = bestFirst[place];
      // Injected steps share a direction, which negative weights would flatten: 52% of the tuning models solved, not 60%.
      const weight = isInjected[point] ? Math.max(0, weights[place]) : weights[place];
      this.measureStep(place, points, point);
      this.weighStep(place, weight, isInjected[point] === 1);
      weightSum += weight;
    }
    // Equation 42.
    for (let i = 0; i < n; i++) mean[i] += this.sigma * step[i] * ranges[i];
    this.generation++;
    const isSteady = this.adaptSigma();

    // Equations 45 and 47.
    const pathVariance = pathRate * (2 - pathRate);
    const gain = isSteady ? Math.sqrt(pathVariance * mass) : 0;
    for (let i = 0; i < n; i++) steps[size * n + i] = path[i] = (1 - pathRate) * path[i] + gain * step[i];
    stepWeights[size] = rankOneRate;
    const decay = 1 + rankOneRate * (isSteady ? 0 : pathVariance) - rankOneRate - rankMuRate * weightSum;
    this.covariance.adapt(decay, steps, stepWeights);
  }

  private measureStep(place: number, points: Float64Array, point: number): void {
    const { mean, ranges, sigma, steps } = this;
    const n = mean.length;
    for (let i = 0; i < n; i++) steps[place * n + i] = (points[point * n + i] - mean[i]) / ranges[i] / sigma;
  }

  /** Gives a step its weight in the covariance (equation 46), and its share in the mean's step (equation 41). */
  private weighStep(place: number, weight: number, isInjected: boolean): void {
    const { steps, step, stepWeights, covariance } = this;
    const n = step.length;
    const row = place * n;
    stepWeights[place] = this.parameters.rankMuRate * weight;
    if (weight < 0) stepWeights[place] *= n / (covariance.squaredLength(steps, row) + 1e-8);
    if (weight <= 0) return;
    // Hansen, Injecting External Solutions Into CMA-ES (2011), equation 3: no longer than a drawn step could be.
    const longest = Math.sqrt(n) + (2 * n) / (n + 2);
    const cut = isInjected ? Math.min(1, longest / Math.sqrt(covariance.squaredLength(steps, row))) : 1;
    for (let i = 0; i < n; i++) step[i] += weight * (steps[row + i] *= cut);
  }

  /** Equations 43 and 44. Returns h_σ, which is false while σ is growing fast. */
  private adaptSigma(): boolean {
    const { sigmaPath, whitened } = this;
    const { mass, sigmaRate, sigmaDamping, expectedLength } = this.parameters;
    const n = sigmaPath.length;
    const gain = Math.sqrt(sigmaRate * (2 - sigmaRate) * mass);
    this.covariance.whiten(this.step, whitened);
    let squared = 0;
    for (let i = 0; i < n; i++) {
      sigmaPath[i] = (1 - sigmaRate) * sigmaPath[i] + gain * whitened[i];
      squared += sigmaPath[i] * sigmaPath[i];
    }
    const length = Math.sqrt(squared) / expectedLength;
    this.sigma *= Math.exp((sigmaRate / sigmaDamping) * (length - 1));
    return length / Math.sqrt(1 - (1 - sigmaRate) ** (2 * (this.generation + 1))) < 1.4 + 2 / (n + 1);
  }
}
