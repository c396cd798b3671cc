import { QuadraticProgram } from "../../numeric/quadratic-program.js";
import type { Work } from "../../numeric/work.js";
import { Curvature } from "../polish/curvature.js";
import { nextPenalty, shortening, SUFFICIENT_DECREASE } from "../polish/line-search.js";
import type { Box } from "./space.js";
import { addTimes, inner, norm, zeros } from "./vectors.js";

/** A cheap function of the coordinates. It may remember a place by identity, so a place must never change. */
export interface Smooth {
  /** Writes the slopes that it has into a `gradient` of zeros. */
  at(place: Float64Array, gradient?: Float64Array): number;
  /** Roughly the multiplications of a gradient. */
  cost: number;
}

/** A function that counts towards the objective by its weight, and is to stay within its bounds. */
export interface Term {
  smooth: Smooth;
  weight: number;
  lower: number;
  upper: number;
  /** It gives way only after all that are not firm. */
  isFirm?: boolean;
}

export interface Solution {
  at: Float64Array;
  objective: number;
  /** The distance by which it misses the terms' bounds, in all; 0 if that is negligible. */
  miss: number;
  /** For each term, the objective's gain for each unit that its bound would give way. */
  multipliers: Float64Array;
}

/**
 * The price of missing a bound by one width, over the objective's slope, and how many times dearer a firm one is. The
 * first is the polish's, and the second keeps a known constraint ahead of several modelled ones.
 */
const PRICE = 1e3;
const FIRMNESS = 100;
/** In widths. They are far below the models' own errors, and above the rounding of a step. */
const NEGLIGIBLE_MISS = 1e-6;
const SHORTEST_STEP = 1e-9;
const CONVERGED = 1e-8;
/**
 * The models are nearly quadratic, and a step that is cut short is still of use, so these are well below the
 * polish's.
 */
const MOST_ITERATIONS = 25;
const MOST_TRIALS = 6;
/** Each of Newton's steps doubles the digits. */
const CLOSING_STEPS = 3;
/** What calls and allocations cost in a pass over the terms, as multiplications. */
const OVERHEAD = { perPass: 4000, perTerm: 100 };

export function excess({ lower, upper }: Pick<Term, "lower" | "upper">, value: number): number {
  return value > upper ? value - upper : value >= lower ? 0 : value < lower ? lower - value : Infinity;
}

/**
 * Minimises a sum of terms within a box, by sequential quadratic programming (Powell 1978). Unlike the polish it has
 * gradients, and where the bounds cannot be met it gives the best compromise.
 */
export class Program {
  private readonly quadratic: QuadraticProgram;
  private readonly curvature: Curvature;
  private readonly values: Float64Array;
  /** In widths, as are the objective's. */
  private readonly gradients: Float64Array[];
  private readonly gradient: Float64Array;
  /** Each term is divided by its slope at `origin`, and the objective by its own. */
  private readonly scales: Float64Array;
  private readonly slope: number;
  private readonly cost: number;

  /** `widths` are about those of the boxes that it will be given. */
  constructor(
    private readonly terms: readonly Term[],
    private readonly widths: Float64Array,
    origin: Float64Array,
    readonly work: Work,
  ) {
    const size = widths.length;
    this.quadratic = new QuadraticProgram(size, terms.length);
    this.curvature = new Curvature(size);
    this.values = new Float64Array(terms.length);
    this.gradients = zeros(terms.length, size);
    this.gradient = new Float64Array(size);
    this.cost = terms.reduce(
      (sum, { smooth }) => sum + smooth.cost + 4 * size + OVERHEAD.perTerm,
      OVERHEAD.perPass,
    );
    this.measure(origin);
    this.scales = Float64Array.from(
      terms,
      ({ isFirm }, row) => (norm(this.gradients[row]) || 1) / (isFirm ? FIRMNESS : 1),
    );
    this.slope = norm(this.gradient) || 1;
  }

  /** One number by which to compare solutions. */
  worth({ objective, miss }: Solution): number {
    return objective / this.slope + PRICE * miss;
  }

  judge(at: Float64Array, multipliers: Float64Array = new Float64Array(this.terms.length)): Solution {
    let [objective, miss] = [0, 0];
    this.terms.forEach((term, row) => {
      const value = term.smooth.at(at);
      if (term.weight !== 0) objective += term.weight * value;
      miss += excess(term, value) / this.scales[row];
    });
    this.work.spend(this.cost / 2);
    return { at, objective, miss: miss < NEGLIGIBLE_MISS ? 0 : miss, multipliers };
  }

  solve(start: Float64Array, box: Box): Solution {
    const { quadratic, curvature, terms, widths } = this;
    let at: Float64Array = start.map((value, axis) => within(box, axis, value));
    if (box.lower.every((lower, axis) => lower === box.upper[axis])) return this.judge(at);
    const [multipliers, penalties] = zeros(2, terms.length);
    const [before, step, expected] = zeros(3, at.length);
    this.measure(at);
    curvature.reset(0.5);
    for (let iteration = 0, wasMissing = false; iteration < MOST_ITERATIONS; iteration++) {
      this.aim(at, box);
      const gradient = this.gradient.map((slope) => slope / this.slope);
      this.solveQuadratic(gradient);
      if (wasMissing && !quadratic.missesRows) {
        // The curvature so far is that of the price.
        curvature.reset(0.5);
        penalties.fill(0);
        this.solveQuadratic(gradient);
      }
      wasMissing = quadratic.missesRows;
      let promise = -inner(gradient, quadratic.solution);
      terms.forEach((term, row) => {
        const force = quadratic.multipliers[at.length + row] / this.scales[row];
        multipliers[row] = force * this.slope;
        penalties[row] = nextPenalty(penalties[row], force, wasMissing);
        if (penalties[row] === 0) return;
        const after = this.values[row] + inner(this.gradients[row], quadratic.solution);
        promise += penalties[row] * (excess(term, this.values[row]) - excess(term, after));
      });
      if (!(promise > CONVERGED * (wasMissing ? PRICE : 1)) || norm(quadratic.solution) < SHORTEST_STEP)
        break;
      const found = this.searchLine(at, box, penalties, promise);
      if (!found) break;
      this.writeLagrangian(multipliers, before);
      for (let axis = 0; axis < at.length; axis++) {
        step[axis] = (found.at[axis] - at[axis]) / widths[axis];
        expected[axis] = found.share * (quadratic.multipliers[axis] - before[axis]);
      }
      this.measure((at = found.at));
      if (this.work.left < 0) break;
      const change = this.writeLagrangian(multipliers, gradient);
      addTimes(change, -1, before);
      // The curvature along an axis that cannot move would only blur that along the others.
      for (let axis = 0; axis < at.length; axis++) if (box.lower[axis] === box.upper[axis]) change[axis] = 0;
      curvature.update(step, expected, change);
    }
    return this.judge(this.closeIn(at, box), multipliers);
  }

  /** Only moves onto the bounds. */
  closeFrom(at: Float64Array, box: Box): Solution {
    this.measure(at);
    return this.judge(this.closeIn(at, box));
  }

  /** Newton's steps onto the bounds, which the last step may have left. */
  private closeIn(from: Float64Array, box: Box): Float64Array {
    let at = from;
    const miss = (): number =>
      this.terms.reduce((sum, term, row) => sum + excess(term, this.values[row]) / this.scales[row], 0);
    for (let steps = 0, last = miss(); steps < CLOSING_STEPS && last > 0; steps++) {
      this.curvature.reset(1);
      this.aim(at, box);
      this.solveQuadratic(new Float64Array(at.length));
      const next = this.stepFrom(at, box, 1);
      this.measure(next);
      if (!(miss() < last / 2)) break;
      [at, last] = [next, miss()];
    }
    return at;
  }

  private measure(at: Float64Array): void {
    const { gradients, widths } = this;
    this.gradient.fill(0);
    this.terms.forEach(({ smooth, weight }, row) => {
      const gradient = gradients[row].fill(0);
      this.values[row] = smooth.at(at, gradient);
      for (let axis = 0; axis < at.length; axis++) gradient[axis] *= widths[axis];
      if (weight !== 0) addTimes(this.gradient, weight, gradient);
    });
    this.work.spend(this.cost);
  }

  /** Sets up the quadratic program for a step from the place last measured. */
  private aim(at: Float64Array, box: Box): void {
    const { low, high, rowStart, columns, entries } = this.quadratic;
    const size = at.length;
    for (let axis = 0; axis < size; axis++) {
      low[axis] = (box.lower[axis] - at[axis]) / this.widths[axis];
      high[axis] = (box.upper[axis] - at[axis]) / this.widths[axis];
    }
    this.terms.forEach(({ lower, upper }, row) => {
      const [gradient, scale] = [this.gradients[row], this.scales[row]];
      let end = rowStart[size + row];
      for (let axis = 0; axis < size; axis++) {
        if (low[axis] === high[axis] || !(Math.abs(gradient[axis]) > 1e-12 * scale)) continue;
        columns[end] = axis;
        entries[end++] = gradient[axis] / scale;
      }
      rowStart[size + row + 1] = end;
      const isUsable = end > rowStart[size + row] && Number.isFinite(this.values[row]);
      low[size + row] = isUsable ? (lower - this.values[row]) / scale : -Infinity;
      high[size + row] = isUsable ? (upper - this.values[row]) / scale : Infinity;
    });
  }

  private solveQuadratic(gradient: Float64Array): void {
    const before = this.quadratic.work;
    this.quadratic.solve(gradient, this.curvature.inverseRoot, PRICE);
    this.work.spend(this.quadratic.work - before);
  }

  private stepFrom(at: Float64Array, box: Box, share: number): Float64Array {
    const { solution } = this.quadratic;
    return at.map((value, axis) => within(box, axis, value + share * solution[axis] * this.widths[axis]));
  }

  private searchLine(
    from: Float64Array,
    box: Box,
    penalties: Float64Array,
    promise: number,
  ): { at: Float64Array; share: number } | undefined {
    for (let trial = 0, share = 1; trial < MOST_TRIALS; trial++) {
      const at = this.stepFrom(from, box, share);
      let rise = 0;
      this.terms.forEach((term, row) => {
        if (term.weight === 0 && penalties[row] === 0) return;
        const [value, before] = [term.smooth.at(at), this.values[row]];
        rise += (term.weight * (value - before)) / this.slope;
        rise += penalties[row] * (excess(term, value) - excess(term, before));
      });
      this.work.spend(this.cost / 4);
      if (rise <= -SUFFICIENT_DECREASE * share * promise) return { at, share };
      share *= shortening(share * promise, rise);
    }
    return undefined;
  }

  private writeLagrangian(multipliers: Float64Array, into: Float64Array): Float64Array {
    into.fill(0);
    addTimes(into, 1 / this.slope, this.gradient);
    multipliers.forEach((multiplier, row) => {
      if (multiplier !== 0) addTimes(into, -multiplier / this.slope, this.gradients[row]);
    });
    return into;
  }
}

function within({ lower, upper }: Box, axis: number, value: number): number {
  return value > lower[axis] ? Math.min(upper[axis], value) : lower[axis];
}
