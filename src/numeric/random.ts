const TWO_TO_MINUS_32 = 2 ** -32;

/** A seeded generator (sfc32). Its state is a typed array so that drawing never allocates. */
export class Random {
  private readonly state = new Int32Array(4);
  private spareNormal = NaN;

  /** Any list of numbers and names is a seed, so that each run can derive a stream of its own. */
  constructor(...seed: (number | string)[]) {
    const text = JSON.stringify(seed);
    this.state.set([0x243f6a88, 0x13198a2e, 0x299f31d0, 1]);
    for (let index = 0; index < text.length; index++) {
      this.state[0] ^= Math.imul(text.charCodeAt(index), 0x9e3779b1);
      this.bits();
      this.bits();
    }
    for (let round = 0; round < 16; round++) this.bits();
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const state = this.state;
    const b = state[1];
    const c = state[2];
    const result = (((state[0] + b) | 0) + state[3]) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = (c + (c << 3)) | 0;
    state[2] = (((c << 21) | (c >>> 11)) + result) | 0;
    state[3] = (state[3] + 1) | 0;
    return result;
  }

  /** Uniform, and strictly between 0 and 1. */
  next(): number {
    return (this.bits() + 0.5) * TWO_TO_MINUS_32 + 0.5;
  }

  /** A whole number from 0 to `count` − 1. */
  below(count: number): number {
    return Math.floor(this.next() * count);
  }

  /** As `below`, but neither of the two excluded numbers. */
  belowExcept(count: number, excluded: number, alsoExcluded = excluded): number {
    for (;;) {
      const drawn = this.below(count);
      if (drawn !== excluded && drawn !== alsoExcluded) return drawn;
    }
  }

  between(lower: number, upper: number): number {
    return lower + this.next() * (upper - lower);
  }

  /** A standard normal value, by Marsaglia's polar method, which yields two at a time. */
  normal(): number {
    const spare = this.spareNormal;
    this.spareNormal = NaN;
    if (!Number.isNaN(spare)) return spare;
    for (;;) {
      const u = 2 * this.next() - 1;
      const v = 2 * this.next() - 1;
      const radius = u * u + v * v;
      if (radius >= 1) continue;
      const scale = Math.sqrt((-2 * Math.log(radius)) / radius);
      this.spareNormal = v * scale;
      return u * scale;
    }
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  shuffle<Items extends { length: number; [index: number]: unknown }>(items: Items): Items {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      const held = items[last];
      items[last] = items[other];
      items[other] = held;
    }
    return items;
  }
}
