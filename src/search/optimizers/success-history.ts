import type { Random } from "../../numeric/random.js";

/** The paper's H, and the spread of its normal and Cauchy draws. */
const SLOTS = 6;
const SPREAD = 0.1;

/** SHADE's memory of the scale factors and crossover rates that made better children (Tanabe and Fukunaga 2014, II-A and II-E). */
export class SuccessHistory {
  private readonly meanScaleFactors = new Float64Array(SLOTS).fill(0.5);
  /** 0 is the paper's terminal value: such a slot gives a rate of 0 from then on. */
  private readonly meanCrossoverRates = new Float64Array(SLOTS).fill(0.5);
  private nextSlot = 0;
  /** Those of each child in this generation. */
  readonly scaleFactors: Float64Array;
  readonly crossoverRates: Float64Array;

  constructor(
    capacity: number,
    private readonly random: Random,
  ) {
    this.scaleFactors = new Float64Array(capacity);
    this.crossoverRates = new Float64Array(capacity);
  }

  draw(child: number): void {
    const { random } = this;
    const slot = random.below(SLOTS);
    const rate = this.meanCrossoverRates[slot];
    this.crossoverRates[child] = rate === 0 ? 0 : Math.min(1, Math.max(0, rate + SPREAD * random.normal()));
    let scaleFactor = 0;
    while (scaleFactor <= 0)
      scaleFactor = this.meanScaleFactors[slot] + SPREAD * Math.tan(Math.PI * (random.next() - 0.5));
    this.scaleFactors[child] = Math.min(1, scaleFactor);
  }

  /** `gains` says by how much each of the first `count` children improved on its parent; 0 if it did not. */
  learn(gains: Float64Array, count: number): void {
    const scaleFactor = lehmerMean(this.scaleFactors, gains, count);
    if (scaleFactor === 0) return;
    this.meanScaleFactors[this.nextSlot] = scaleFactor;
    if (this.meanCrossoverRates[this.nextSlot] > 0)
      this.meanCrossoverRates[this.nextSlot] = lehmerMean(this.crossoverRates, gains, count);
    this.nextSlot = (this.nextSlot + 1) % SLOTS;
  }
}

/** 0 if no value above 0 has any weight. */
function lehmerMean(values: Float64Array, weights: Float64Array, count: number): number {
  let squares = 0;
  let total = 0;
  for (let at = 0; at < count; at++) {
    squares += weights[at] * values[at] * values[at];
    total += weights[at] * values[at];
  }
  return total > 0 ? squares / total : 0;
}
