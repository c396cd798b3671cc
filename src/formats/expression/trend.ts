const LEAST_RECORDS = 6;

/** Follows a running total whose gains stay the same, or change by the same amount each time, as in a triangle. */
export class Trend {
  private records = 0;
  private total = 0;
  private gain = 0;
  private change = 0;
  private isExact = true;

  record(total: number): void {
    const gain = total - this.total;
    // The first pass also pays for what all passes share.
    if (++this.records > 4 && gain - this.gain !== this.change) this.isExact = false;
    this.change = gain - this.gain;
    this.gain = gain;
    this.total = total;
  }

  get isFalling(): boolean {
    return this.change < 0;
  }

  /** The least that the total will be after so many more gains. Gains that grow may level off, so do not count. */
  leastAfter(gains: number): number {
    if (!this.isExact || this.records < LEAST_RECORDS) return this.total;
    const fall = Math.max(0, -this.change);
    const count = fall === 0 ? gains : Math.min(gains, Math.floor(this.gain / fall));
    return this.total + count * this.gain - (fall * count * (count + 1)) / 2;
  }
}
