import type { Ziggurat } from "../../../numeric/ziggurat.js";
import { SymmetricEigen } from "../../../numeric/symmetric-eigen.js";
import { type Covariance, MOST_REDRAWS } from "./covariance.js";

/** Factoring takes cubic time, so it waits for about this many points for each dimension (tutorial, B.2). */
const POINTS_BETWEEN_FACTORINGS = 3;
/** Beyond this ratio of variances, the coordinates' scales would use up half the digits of the eigenvalues. */
const MOST_IMBALANCE = 1e8;

/** Every pair of coordinates has its covariance. Matrices are square, but only their lower triangles are kept. */
export class FullCovariance implements Covariance {
  readonly matrix: Float64Array;
  readonly variances: Float64Array;
  isDegenerate = false;
  /** Cholesky's L, with LLᵀ = C. A step is drawn coordinate by coordinate, and given up at the first bound it breaks. */
  private readonly factor: Float64Array;
  /** Of C with each coordinate in its unit. The units are 1 until the variances are far out of balance. */
  private readonly eigen: SymmetricEigen;
  private readonly units: Float64Array;
  private readonly scaled: Float64Array;
  private readonly scratch: Float64Array;
  private readonly generationsBetweenFactorings: number;
  private generations = 0;

  /** `size` is the number of points in a generation. */
  constructor(
    private readonly n: number,
    size: number,
  ) {
    this.matrix = new Float64Array(n * n);
    for (let i = 0; i < n; i++) this.matrix[i * n + i] = 1;
    this.variances = new Float64Array(n).fill(1);
    this.factor = new Float64Array(n * n);
    this.eigen = new SymmetricEigen(n);
    this.units = new Float64Array(n).fill(1);
    this.scaled = new Float64Array(n * n);
    this.scratch = new Float64Array(n);
    this.generationsBetweenFactorings = Math.max(1, Math.floor((POINTS_BETWEEN_FACTORINGS * n) / size));
    this.factorize();
  }

  draw(source: Ziggurat, least: Float64Array, most: Float64Array, step: Float64Array): void {
    const { n, factor, scratch: normals } = this;
    for (let i = 0, redraws = 0; i < n;) {
      normals[i] = source.next();
      let sum = 0;
      for (let j = 0, row = i * n; j <= i; j++) sum += factor[row + j] * normals[j];
      step[i] = sum;
      if ((sum >= least[i] && sum <= most[i]) || redraws === MOST_REDRAWS) {
        i++;
      } else {
        i = 0;
        redraws++;
      }
    }
  }

  squaredLength(steps: Float64Array, from: number): number {
    const { n, factor, scratch: normals } = this;
    let total = 0;
    for (let i = 0; i < n; i++) {
      let rest = steps[from + i];
      for (let j = 0, row = i * n; j < i; j++) rest -= factor[row + j] * normals[j];
      normals[i] = rest / factor[i * n + i];
      total += normals[i] * normals[i];
    }
    return total;
  }

  whiten(step: Float64Array, target: Float64Array): void {
    const { n, units, scratch } = this;
    const { values, vectors } = this.eigen;
    for (let j = 0; j < n; j++) {
      scratch[j] = step[j] / units[j];
      target[j] = 0;
    }
    for (let i = 0; i < n; i++) {
      let along = 0;
      for (let j = 0; j < n; j++) along += vectors[i * n + j] * scratch[j];
      along /= Math.sqrt(values[i]);
      for (let j = 0; j < n; j++) target[j] += along * vectors[i * n + j];
    }
  }

  adapt(decay: number, steps: Float64Array, weights: Float64Array): void {
    const { n, matrix, variances } = this;
    const count = weights.length;
    for (let i = 0; i < n; i++) {
      const row = i * n;
      for (let j = 0; j <= i; j++) matrix[row + j] *= decay;
      let k = 0;
      // Four steps to a pass, which loads and stores each entry a quarter as often.
      for (; k + 4 <= count; k += 4) {
        const a = k * n;
        const b = a + n;
        const c = b + n;
        const d = c + n;
        const wa = weights[k] * steps[a + i];
        const wb = weights[k + 1] * steps[b + i];
        const wc = weights[k + 2] * steps[c + i];
        const wd = weights[k + 3] * steps[d + i];
        for (let j = 0; j <= i; j++)
          matrix[row + j] += wa * steps[a + j] + wb * steps[b + j] + wc * steps[c + j] + wd * steps[d + j];
      }
      for (; k < count; k++) {
        const weight = weights[k] * steps[k * n + i];
        for (let j = 0; j <= i; j++) matrix[row + j] += weight * steps[k * n + j];
      }
      variances[i] = matrix[row + i];
    }
    if (++this.generations % this.generationsBetweenFactorings === 0) this.factorize();
  }

  axis(index: number, coordinate: number): number {
    const { values, vectors } = this.eigen;
    return this.units[coordinate] * Math.sqrt(values[index]) * vectors[index * this.n + coordinate];
  }

  private factorize(): void {
    const { n, matrix, factor, units, scaled, eigen } = this;
    this.balanceUnits();
    for (let i = 0; i < n; i++) {
      for (let j = 0; j <= i; j++) {
        let rest = matrix[i * n + j];
        scaled[i * n + j] = rest / (units[i] * units[j]);
        for (let k = 0; k < j; k++) rest -= factor[i * n + k] * factor[j * n + k];
        factor[i * n + j] = j < i ? rest / factor[j * n + j] : Math.sqrt(rest);
      }
    }
    eigen.decompose(scaled);
    for (let i = 0; i < n; i++) if (!(eigen.values[i] > 0 && factor[i * n + i] > 0)) this.isDegenerate = true;
  }

  private balanceUnits(): void {
    const { n, variances, units } = this;
    let least = Infinity;
    let most = 0;
    for (let i = 0; i < n; i++) {
      const variance = variances[i] / (units[i] * units[i]);
      least = Math.min(least, variance);
      most = Math.max(most, variance);
    }
    if (most > MOST_IMBALANCE * least) for (let i = 0; i < n; i++) units[i] = Math.sqrt(variances[i]);
  }
}
