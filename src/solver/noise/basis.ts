import type { Axis } from "../model-based/axes.js";
import type { Prior } from "./regression.js";

/** Degrees 0 to 4 are tabled for each axis. */
const DEGREES = 5;
/** The most axes for terms of the fourth and third degree, and for a square times another axis. Time sets these. */
const MOST_AXES = { quartic: 22, cubic: 45, mixedCubic: 6 };
/**
 * By group: the constant, the four degrees, products of two axes, and products with a square. Each degree is first
 * expected to explain a few times less than the one before. The regression then revises them.
 */
const FIRST_SHARES = [1, 1, 0.3, 0.02, 0.005, 0.1, 0.01];

/** The product of two entries of the table. */
export interface BasisTerm extends Prior {
  one: number;
  other: number;
}

/**
 * Chebyshev's polynomials of each coordinate, in widths from a centre. Under the region's sampling they are orthogonal,
 * so dropping one leaves the others right.
 */
export class Basis {
  readonly values: Float64Array;
  readonly slopes: Float64Array;

  constructor(
    readonly centre: Float64Array,
    readonly widths: Float64Array,
  ) {
    this.values = new Float64Array(DEGREES * centre.length + 1).fill(1);
    this.slopes = new Float64Array(this.values.length);
  }

  tabulate(place: Float64Array): void {
    const { values, slopes, centre, widths } = this;
    for (let axis = 0; axis < place.length; axis++) {
      const [first, width] = [DEGREES * axis, widths[axis]];
      const offset = (place[axis] - centre[axis]) / width;
      values[first + 1] = offset;
      slopes[first + 1] = 1 / width;
      for (let at = first + 2; at < first + DEGREES; at++) {
        values[at] = 2 * offset * values[at - 1] - values[at - 2];
        slopes[at] = (2 * values[at - 1]) / width + 2 * offset * slopes[at - 1] - slopes[at - 2];
      }
    }
  }
}

export function axisOf(entry: number): number {
  return Math.floor(entry / DEGREES);
}

/** The constant, and the terms in one axis. A term's group is its degree. */
export function singleTerms(axes: readonly Axis[]): BasisTerm[] {
  const size = axes.length;
  const highest = size <= MOST_AXES.quartic ? 4 : size <= MOST_AXES.cubic ? 3 : 2;
  const terms = axes.flatMap(({ kind, lower, upper, log }, axis) => {
    const degrees = kind === "real" || log ? highest : Math.min(highest, upper - lower);
    return Array.from({ length: degrees }, (_, at) => termOf(DEGREES * axis + at + 1, 0, at + 1, size));
  });
  return [termOf(0, 0, 0, 1), ...terms];
}

export function pairTerms(axes: readonly Axis[]): BasisTerm[] {
  const terms: BasisTerm[] = [];
  const size = axes.length;
  for (let one = 0; one < size; one++)
    for (let other = 0; other < size; other++) {
      if (axes[one].variable === axes[other].variable) continue;
      if (one < other) terms.push(termOf(DEGREES * one + 1, DEGREES * other + 1, 5, size));
      if (size <= MOST_AXES.mixedCubic && axes[one].kind !== "unordered")
        terms.push(termOf(DEGREES * one + 2, DEGREES * other + 1, 6, size));
    }
  return terms;
}

function termOf(one: number, other: number, group: number, axes: number): BasisTerm {
  return { one, other, group, share: FIRST_SHARES[group] / axes };
}
