// Marsaglia and Tsang, The Ziggurat Method for Generating Random Variables (2000).
import type { Random } from "./random.js";

const LAYERS = 128;
/** The paper's r and v for that many layers: where the tail begins, and the area of each layer. */
const TAIL = 3.442619855899;
const AREA = 9.91256303526217e-3;

/** Scales the 25 bits that the layer leaves over to between −1 and 1. */
const UNIT = 2 ** -24;

const density = (x: number): number => Math.exp(-0.5 * x * x);

/** Each layer's half width, from the base up, and then 0. */
const WIDTHS = new Float64Array(LAYERS + 1);
WIDTHS.set([AREA / density(TAIL), TAIL]);
for (let layer = 1; layer < LAYERS - 1; layer++)
  WIDTHS[layer + 1] = Math.sqrt(-2 * Math.log(AREA / WIDTHS[layer] + density(WIDTHS[layer])));
const HEIGHTS = WIDTHS.map(density);

const STOCK = 256;

/** Standard normal values for hot loops, made in bulk. `Random.normal` is slower, but stored runs depend on its stream. */
export class Ziggurat {
  private readonly stock = new Float64Array(STOCK);
  private left = 0;

  constructor(private readonly random: Random) {}

  next(): number {
    if (this.left === 0) this.refill();
    return this.stock[--this.left];
  }

  private refill(): void {
    const { random, stock } = this;
    const widths = WIDTHS;
    for (let at = 0; at < stock.length;) {
      const bits = random.bits();
      const layer = bits & (LAYERS - 1);
      const x = ((bits >> 7) + 0.5) * UNIT * widths[layer];
      if (Math.abs(x) < widths[layer + 1]) stock[at++] = x;
      else if (layer === 0) stock[at++] = Math.sign(x) * drawTail(random);
      else if (random.between(HEIGHTS[layer], HEIGHTS[layer + 1]) < density(x)) stock[at++] = x;
    }
    this.left = STOCK;
  }
}

function drawTail(random: Random): number {
  for (;;) {
    const beyond = -Math.log(random.next()) / TAIL;
    if (-2 * Math.log(random.next()) > beyond * beyond) return TAIL + beyond;
  }
}
