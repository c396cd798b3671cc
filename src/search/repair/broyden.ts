import type { HeldPoint } from "./held-point.js";
import type { Jacobian } from "./jacobian.js";

/**
 * A prediction is wrong if it misses by more than this share of the terms that it added up. It is the differences'
 * relative step, and so about the error of their slopes.
 */
const PREDICTION_TOLERANCE = 1e-5;
/** A share of a value's size, well above the rounding of a long sum. */
const ROUNDING = 1e-12;

/** Corrects slopes by what a step showed, with Broyden's rule in the sparse form of Schubert (1970). */
export class Broyden {
  private readonly step: Float64Array;
  /** The step over the square of each variable's unit, which is the direction of the least correction. */
  private readonly weighted: Float64Array;
  private readonly uncertainty: Float64Array;

  /** `scale` holds the length of a unit step in each variable. */
  constructor(
    private readonly jacobian: Jacobian,
    private readonly scale: Float64Array,
  ) {
    this.step = new Float64Array(scale.length);
    this.weighted = new Float64Array(scale.length);
    this.uncertainty = new Float64Array(scale.length);
  }

  /** Writes the slopes into `corrected`, which may be the same array, and says whether any row had mispredicted. */
  correct(slopes: Float64Array, from: HeldPoint, to: HeldPoint, corrected: Float64Array): boolean {
    const { step, weighted, uncertainty, scale, jacobian } = this;
    const { rowStart, columns } = jacobian.pattern;
    for (let at = 0; at < step.length; at++) {
      step[at] = to.point[at] - from.point[at];
      weighted[at] = step[at] / (scale[at] * scale[at]);
      uncertainty[at] = PREDICTION_TOLERANCE * Math.abs(step[at]) + ROUNDING * Math.abs(from.point[at]);
    }
    let wasWrong = false;
    for (let row = 0; row < from.bodies.length; row++) {
      const start = rowStart[row];
      const end = rowStart[row + 1];
      let error = to.bodies[row] - from.bodies[row];
      let tolerance = ROUNDING * Math.abs(from.bodies[row]);
      let squares = 0;
      for (let entry = start; entry < end; entry++) {
        const column = columns[entry];
        const slope = (corrected[entry] = slopes[entry]);
        error -= slope * step[column];
        tolerance += Math.abs(slope) * uncertainty[column];
        squares += weighted[column] * step[column];
      }
      if (!(Math.abs(error) > tolerance)) continue;
      wasWrong = true;
      jacobian.markCurved(row);
      const weight = error / squares;
      if (!Number.isFinite(weight)) continue;
      for (let entry = start; entry < end; entry++) corrected[entry] += weight * weighted[columns[entry]];
    }
    return wasWrong;
  }
}
