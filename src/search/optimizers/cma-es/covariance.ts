import type { Ziggurat } from "../../../numeric/ziggurat.js";

/** As in `cmaes`, a point that leaves the bounds is drawn again this often, and then clipped. */
export const MOST_REDRAWS = 100;

/** The matrix C, which gives steps their shape. It starts as the identity. */
export interface Covariance {
  /** Its diagonal. */
  readonly variances: Float64Array;
  /** Whether rounding has left it without a positive length in some direction. It is then of no more use. */
  readonly isDegenerate: boolean;
  /** Writes a step from N(0, C), which lies between `least` and `most` unless the redraws ran out. */
  draw(source: Ziggurat, least: Float64Array, most: Float64Array, step: Float64Array): void;
  /** yᵀC⁻¹y, for the step y that starts at `from`. */
  squaredLength(steps: Float64Array, from: number): number;
  /** Writes C^(−1/2) y. */
  whiten(step: Float64Array, target: Float64Array): void;
  /** C ← decay · C + Σ w·yyᵀ, with a row of `steps` for each weight. */
  adapt(decay: number, steps: Float64Array, weights: Float64Array): void;
  /** One coordinate of a principal axis, which is one standard deviation long. */
  axis(index: number, coordinate: number): number;
}
