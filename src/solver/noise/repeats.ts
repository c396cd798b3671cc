/** The noise is remembered this well at each new point, and for no more repeats than this, since it may vary. */
const MEMORY = 0.75;
const MOST_REMEMBERED = 8;

/** The evaluations of one point, summed as by Welford (1962), which keeps an output without noise exact. */
export class Tally {
  count = 0;
  failures = 0;
  readonly means: Float64Array;
  /** The sums of squared deviations. */
  readonly squares: Float64Array;

  constructor(
    readonly point: Float64Array,
    outputs: number,
  ) {
    this.means = new Float64Array(outputs);
    this.squares = new Float64Array(outputs);
  }

  get tries(): number {
    return this.count + this.failures;
  }

  /** Counts a failure if there are no outputs. Returns what it added to `squares`. */
  add(outputs: Float64Array | undefined): Float64Array | undefined {
    this[outputs ? "count" : "failures"]++;
    return outputs?.map((value, output) => {
      const deviation = value - this.means[output];
      this.means[output] += deviation / this.count;
      const square = deviation * (value - this.means[output]);
      this.squares[output] += square;
      return square;
    });
  }
}

/** Each output's variance between repeats, at the points that were repeated last. */
export class NoiseLevel {
  /** The degrees of freedom behind the variances. */
  freedom = 0;
  readonly variances: Float64Array;
  private last: Tally | undefined;

  constructor(outputs: number) {
    this.variances = new Float64Array(outputs);
  }

  add(tally: Tally, squares: Float64Array): void {
    if (tally !== this.last) this.freedom = MEMORY * Math.min(this.freedom, MOST_REMEMBERED);
    this.last = tally;
    this.freedom++;
    squares.forEach((square, at) => (this.variances[at] += (square - this.variances[at]) / this.freedom));
  }
}
