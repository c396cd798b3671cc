import { LinearBase } from "./linear-base.js";
import { SETTINGS } from "./settings.js";
import { addTimes, inner, norm, zeros } from "./vectors.js";

/**
 * Nodes closer together than this share of the radius count as one. The curvature between them would be mostly
 * rounding.
 */
const SAME_NODE = 1e-3;
/**
 * A curvature of this share of the slope is no surprise, even if the nearest nodes lie on a plane. Otherwise those
 * would shut out every node that shows a curve.
 */
const USUAL_BEND = 0.3;

/**
 * Nodes at this share of the radius give the best slopes. Farther ones carry more curvature, and nearer ones more
 * rounding.
 */
const BEST_SLOPES = 0.1;
/** Below these shares of the terms that make them, a bend in the values and a pivot are rounding. */
const ROUNDING = { bend: 1e-13, pivot: 1e-11 };

/** A function that is 0 at the origin: a linear part, and a weight for the kernel at each of the first nodes. */
export interface Interpolant {
  slopes: Float64Array;
  weights: Float64Array;
}

/** A node beyond the base, with what is left of the kernel there once the linear part has been taken out. */
interface Extra {
  node: number;
  /** The kernel between it and the base, less half and less all of what the base explains. */
  half: Float64Array;
  whole: Float64Array;
  /** Its row of the Cholesky factor. */
  row: Float64Array;
}

/**
 * Interpolates any values at the same nodes around an origin, with the kernel (x·y)² + c·|x − y|³ and a linear tail.
 * The first term gives the quadratic of least curvature (Powell 2004), and the second takes up what no quadratic fits.
 * A base of nodes settles the tail, and the others join nearest first, as in ORBIT (Wild et al. 2008).
 */
export class Interpolation {
  private readonly squares: number[];
  private readonly linear: LinearBase;
  private readonly base: number[];
  /** The nodes outside the base, nearest first, and each node as a combination of the base. */
  private readonly others: number[];
  private readonly shares: Float64Array[];
  private readonly cubic: number;
  private extras: Extra[] | undefined;
  /** The nodes that weights refer to, and the kernel's terms at the place last asked for. */
  private used: number[] = [];
  private terms = zeros(3, 0);
  private place: Float64Array | undefined;

  /** `radius` is the scale at which it is to be used. Nodes far closer together than that count as one. */
  constructor(
    private readonly nodes: readonly Float64Array[],
    private readonly size: number,
    private readonly radius: number,
    private readonly mostExtras: number,
  ) {
    this.squares = nodes.map((node) => inner(node, node));
    this.linear = new LinearBase(nodes, size, BEST_SLOPES * radius);
    this.base = this.linear.nodes;
    this.others = [...nodes.keys()]
      .filter((node) => this.squares[node] > 0 && !this.base.includes(node))
      .sort((a, b) => this.squares[a] - this.squares[b])
      .slice(0, 2 * mostExtras);
    this.shares = zeros(nodes.length, this.base.length);
    for (const node of this.others) this.linear.writeShares(node, this.shares[node]);
    const typical = this.others.at(Math.min(size, this.others.length - 1));
    this.cubic = SETTINGS.cubic * Math.sqrt(typical === undefined ? 1 : this.squares[typical]);
  }

  /** `values` are relative to the origin's, whose size says how much of them is rounding. */
  fit(values: Float64Array, originSize: number): Interpolant {
    const { base, shares } = this;
    const onBase = Float64Array.from(base, (node) => values[node]);
    const bend = (node: number): number => values[node] - inner(shares[node], onBase);
    const isStraight = (node: number): boolean => {
      let size = originSize + Math.abs(values[node]);
      for (let at = 0; at < base.length; at++)
        size += Math.abs(shares[node][at]) * (originSize + Math.abs(onBase[at]));
      return Math.abs(bend(node)) <= ROUNDING.bend * size;
    };
    if (this.others.every(isStraight))
      return { slopes: this.linear.slopesThrough(onBase), weights: new Float64Array(0) };
    const extras = (this.extras ??= this.factorise());
    const own = this.solve(extras, bend, norm(this.linear.slopesThrough(onBase)));
    const weights = new Float64Array(base.length + own.length);
    weights.set(own, base.length);
    own.forEach((weight, at) => {
      addTimes(weights, -weight, shares[extras[at].node]);
      addTimes(onBase, -weight, extras[at].whole);
    });
    return { slopes: this.linear.slopesThrough(onBase), weights };
  }

  /** Asking for several interpolants at the same `place`, by identity, shares the kernel's cost. */
  evaluate({ slopes, weights }: Interpolant, place: Float64Array, gradient?: Float64Array): number {
    gradient?.set(slopes);
    if (weights.length === 0) return inner(slopes, place);
    if (place !== this.place) this.moveTo(place);
    const [kernel, ofNode, ofPlace] = this.terms;
    if (gradient) {
      for (let at = 0; at < weights.length; at++)
        addTimes(gradient, weights[at] * ofNode[at], this.nodes[this.used[at]]);
      addTimes(gradient, inner(weights, ofPlace), place);
    }
    return inner(slopes, place) + inner(weights, kernel);
  }

  private moveTo(place: Float64Array): void {
    const { used, nodes, squares, cubic } = this;
    const [kernel, ofNode, ofPlace] = this.terms;
    const square = inner(place, place);
    for (let at = 0; at < used.length; at++) {
      const product = inner(place, nodes[used[at]]);
      const distance = Math.sqrt(Math.max(0, square + squares[used[at]] - 2 * product));
      kernel[at] = this.kernel(product, square, squares[used[at]]);
      ofNode[at] = 2 * product - 3 * cubic * distance;
      ofPlace[at] = 3 * cubic * (distance - Math.sqrt(square));
    }
    this.place = place;
  }

  /** From the product of two places and their squared lengths. It is shifted to be 0 where either is the origin. */
  private kernel(product: number, one: number, other: number): number {
    const apart = Math.max(0, one + other - 2 * product);
    const cubes = apart * Math.sqrt(apart) - one * Math.sqrt(one) - other * Math.sqrt(other);
    return product * product + this.cubic * cubes;
  }

  private between(one: number, other: number): number {
    return this.kernel(inner(this.nodes[one], this.nodes[other]), this.squares[one], this.squares[other]);
  }

  /** Cholesky's method, a node at a time, passing over those that tell nothing new. */
  private factorise(): Extra[] {
    const { base, shares, others } = this;
    const most = Math.min(this.mostExtras, others.length);
    const amongBase = zeros(base.length, base.length);
    base.forEach((one, row) => base.forEach((other, at) => (amongBase[row][at] = this.between(one, other))));
    const [halves, wholes, rows] = [zeros(most, base.length), zeros(most, base.length), zeros(most, most)];
    const extras: Extra[] = [];
    for (const node of others) {
      const count = extras.length;
      if (count === most) break;
      const [half, whole, row] = [halves[count], wholes[count], rows[count]];
      let size = this.squares[node] ** 2;
      for (let at = 0; at < base.length; at++) {
        const explained = inner(amongBase[at], shares[node]);
        half[at] = this.between(node, base[at]) - explained / 2;
        whole[at] = half[at] - explained / 2;
        size += Math.abs(shares[node][at] * explained);
      }
      for (let at = 0; at < count; at++) {
        const other = extras[at];
        const entry =
          this.between(node, other.node) - inner(shares[node], other.half) - inner(shares[other.node], half);
        row[at] = (entry - inner(row, other.row, at)) / other.row[at];
      }
      const pivot = this.between(node, node) - 2 * inner(shares[node], half) - inner(row, row, count);
      if (!(pivot > ROUNDING.pivot * size + (SAME_NODE * this.radius) ** 4)) continue;
      row[count] = Math.sqrt(pivot);
      extras.push({ node, half, whole, row });
    }
    this.used = [...base, ...extras.map(({ node }) => node)];
    this.terms = zeros(3, this.used.length);
    return extras;
  }

  /**
   * The forward pass gives each node's surprise, given the nearer ones. The nodes end before one that is far more
   * surprising than those, since the function is another out there, and would spoil the fit here.
   */
  private solve(extras: readonly Extra[], bend: (node: number) => number, slope: number): Float64Array {
    const weights = new Float64Array(extras.length);
    let count = 0;
    for (let squares = 0; count < extras.length; count++) {
      const { node, row } = extras[count];
      const surprise = (bend(node) - inner(weights, row, count)) / row[count];
      const isFar = this.squares[node] > this.size * this.radius ** 2;
      const usual = Math.max(Math.sqrt(squares / Math.max(1, count)), USUAL_BEND * slope);
      if (isFar && count >= 2 && Math.abs(surprise) > SETTINGS.surprise * usual) break;
      squares += surprise ** 2;
      weights[count] = surprise;
    }
    for (let at = count - 1; at >= 0; at--) {
      const { row } = extras[at];
      const weight = (weights[at] /= row[at]);
      for (let earlier = 0; earlier < at; earlier++) weights[earlier] -= weight * row[earlier];
    }
    return weights.subarray(0, count);
  }
}
