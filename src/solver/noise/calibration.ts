import type { Smooth } from "../model-based/program.js";
import type { LocalModel } from "./local-model.js";
import type { NoiseLevel, Tally } from "./repeats.js";

/** A correction moves the point, which leaves about this share of it as a new error. */
const CARRIED_ERROR = 0.1;
/** A difference of this many standard errors is no chance. */
const CLEARLY = 3;
/** Two noisy trials give a rough secant, so it may not shorten the corrections to nothing. */
const MOST_GAIN = 4;

/** Corrects a model by what repeats have measured, as a Kalman filter would: each output times a gain, plus an offset. */
export class Calibration {
  /** The variance of each output's error. */
  readonly doubts: Float64Array;
  private readonly offsets: Float64Array;
  private readonly gains: Float64Array;
  private last: { predicted: Float64Array; means: Float64Array; count: number } | undefined;

  /** `doubtOf` is given an output and the variance of its misfit. */
  constructor(
    readonly model: LocalModel,
    private readonly noise: NoiseLevel,
    doubtOf: (output: number, misfit: number) => number,
  ) {
    this.doubts = noise.variances.map((variance, at) =>
      doubtOf(at, Math.max(0, model.fits[at].scatter - variance)),
    );
    this.offsets = this.doubts.map(() => 0);
    this.gains = this.doubts.map(() => 1);
  }

  smooth(output: number): Smooth {
    return this.model.smooth(output, this.gains[output], this.offsets[output]);
  }

  predict(place: Float64Array): Float64Array {
    return this.offsets.map((_, output) => this.smooth(output).at(place));
  }

  /** The doubts that would be left after an exact measurement nearby. */
  carriedDoubts(): Float64Array {
    return this.doubts.map((doubt) => CARRIED_ERROR ** 2 * doubt);
  }

  /** Whether so many repeats know an output far better than the model does. */
  isOutdone(output: number, count: number): boolean {
    return (CLEARLY ** 2 * this.noise.variances[output]) / count <= this.doubts[output];
  }

  learn(place: Float64Array, { means, count }: Tally, outputs: Iterable<number>): void {
    const { offsets, gains, doubts } = this;
    const predicted = this.model.predict(place);
    for (const output of outputs) {
      const variance = this.noise.variances[output] / count;
      this.reviseGain(output, predicted[output], means[output], variance);
      const surprise = means[output] - gains[output] * predicted[output] - offsets[output];
      // A surprise that the noise does not explain shows that the model is worse than it claimed.
      const doubt = Math.max(doubts[output], surprise ** 2 - CLEARLY ** 2 * variance);
      const trust = variance > 0 ? doubt / (doubt + variance) : 1;
      offsets[output] += trust * surprise;
      doubts[output] = trust * variance + CARRIED_ERROR ** 2 * doubt;
    }
    this.last = { predicted, means: means.slice(), count };
  }

  /** Few points give shrunken slopes, on which corrections overshoot. The secant through two trials shows by how much. */
  private reviseGain(output: number, predicted: number, measured: number, variance: number): void {
    const { last, gains } = this;
    if (!last) return;
    const [expected, change] = [predicted - last.predicted[output], measured - last.means[output]];
    const error = Math.sqrt(variance + this.noise.variances[output] / last.count);
    if (!(Math.abs(change - gains[output] * expected) > CLEARLY * error) || expected === 0) return;
    const gain = Math.min(MOST_GAIN, Math.max(1, change / expected));
    this.offsets[output] += (gains[output] - gain) * last.predicted[output];
    gains[output] = gain;
  }
}
