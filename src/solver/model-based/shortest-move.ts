import { QuadraticProgram } from "../../numeric/quadratic-program.js";
import { Work } from "../../numeric/work.js";
import { excess } from "./program.js";
import type { Box } from "./space.js";
import { inner } from "./vectors.js";

/** A linear constraint on a move. Its slopes have the length 1. */
export interface Row {
  slopes: Float64Array;
  lower: number;
  upper: number;
}

/** Far above any multiplier, so a row is missed only if it must be. */
const PRICE = 1e6;
/** The quadratic program takes a conflict below this for rounding. */
const NEGLIGIBLE_MISS = 1e-8;
/** A number of steps this close to a whole one counts as whole. */
const WHOLE = 1e-6;
/** Roughly the multiplications that branching may take: a few milliseconds. */
const BRANCHING_WORK = 3e6;
/** What calls and allocations cost in a branch, as multiplications. */
const OVERHEAD = 3000;

/** Finds the shortest move within a box that meets linear constraints, or else the one that misses them least. */
export class ShortestMove {
  private readonly quadratic: QuadraticProgram;
  private readonly identity: Float64Array;
  private readonly noGradient: Float64Array;
  private rows: readonly Row[] = [];
  private work = new Work(0);

  /** `wholes` are the axes that move only in steps. */
  constructor(
    private readonly size: number,
    mostRows: number,
    private readonly wholes: readonly number[],
  ) {
    this.quadratic = new QuadraticProgram(size, mostRows);
    this.identity = new Float64Array(size * size);
    for (let axis = 0; axis < size; axis++) this.identity[axis * size + axis] = 1;
    this.noGradient = new Float64Array(size);
  }

  /** With whole axes, whose `steps` have these lengths, it branches only until a rounded move meets the rows. */
  find(rows: readonly Row[], box: Box, steps: Float64Array): Float64Array {
    const { wholes } = this;
    this.setRows(rows);
    const work = (this.work = new Work(BRANCHING_WORK));
    const first = this.solve(box);
    if (wholes.length === 0) return first;
    let best = { move: first, miss: Infinity };
    const visit = (relaxed: Float64Array, { lower, upper }: Box): void => {
      const move = this.round(relaxed, box, steps);
      const miss = this.missOf(move);
      if (miss < best.miss) best = { move, miss };
      const counts = wholes.map((axis) => relaxed[axis] / steps[axis]);
      const gaps = counts.map((count) => Math.abs(count - Math.round(count)));
      const at = gaps.indexOf(Math.max(...gaps));
      if (!(gaps[at] > WHOLE)) return;
      const [axis, count] = [wholes[at], counts[at]];
      const branches = [
        { lower, upper: upper.with(axis, Math.floor(count) * steps[axis]) },
        { lower: lower.with(axis, Math.ceil(count) * steps[axis]), upper },
      ];
      for (const branch of Math.round(count) > count ? branches.reverse() : branches) {
        const next = best.miss > 0 && work.left > 0 && this.solve(branch);
        if (next && this.missOf(next) === 0) visit(next, branch);
      }
    };
    visit(first, box);
    return best.move;
  }

  /** Rounds, takes single steps while they bring it nearer to the rows, and lets the real axes follow. */
  private round(relaxed: Float64Array, box: Box, steps: Float64Array): Float64Array {
    const { wholes } = this;
    const move = relaxed.slice();
    for (const axis of wholes) move[axis] = Math.round(move[axis] / steps[axis]) * steps[axis];
    for (let left = wholes.length; left > 0 && this.stepNearer(move, relaxed, box, steps); left--);
    if (wholes.length === this.size) return move;
    const held = { lower: box.lower.slice(), upper: box.upper.slice() };
    for (const axis of wholes) held.lower[axis] = held.upper[axis] = move[axis];
    return this.solve(held);
  }

  /** Of the steps that help most, it takes the one that ends nearest to `relaxed`. False if none helps. */
  private stepNearer(move: Float64Array, relaxed: Float64Array, box: Box, steps: Float64Array): boolean {
    const { rows, wholes } = this;
    const products = rows.map(({ slopes }) => inner(slopes, move));
    const missAfter = (axis: number, by: number): number =>
      rows.reduce((sum, row, at) => sum + missOf(row, products[at] + by * row.slopes[axis]), 0);
    let best = { axis: -1, by: 0, miss: missAfter(0, 0), offset: 0 };
    if (best.miss === 0) return false;
    this.work.spend(10 * rows.length * wholes.length);
    for (const axis of wholes)
      for (const by of [steps[axis], -steps[axis]]) {
        const halfway = move[axis] + by / 2;
        if (halfway < box.lower[axis] || halfway > box.upper[axis]) continue;
        const [miss, offset] = [missAfter(axis, by), Math.abs(move[axis] + by - relaxed[axis])];
        const ties = Math.abs(miss - best.miss) <= NEGLIGIBLE_MISS;
        if (ties ? offset < best.offset : miss < best.miss) best = { axis, by, miss, offset };
      }
    if (best.axis >= 0) move[best.axis] += best.by;
    return best.axis >= 0;
  }

  private missOf(move: Float64Array): number {
    return this.rows.reduce((sum, row) => sum + missOf(row, inner(row.slopes, move)), 0);
  }

  private solve({ lower, upper }: Box): Float64Array {
    const { quadratic } = this;
    const before = quadratic.work;
    quadratic.low.set(lower);
    quadratic.high.set(upper);
    quadratic.solve(this.noGradient, this.identity, PRICE);
    this.work.spend(quadratic.work - before + OVERHEAD);
    return quadratic.solution.slice();
  }

  private setRows(rows: readonly Row[]): void {
    const { size } = this;
    const { low, high, rowStart, columns, entries, multipliers } = this.quadratic;
    this.rows = rows;
    // The last digits of a move must not depend on which was sought before it.
    multipliers.fill(0);
    for (let at = size, end = size; at < low.length; rowStart[++at] = end) {
      const row = rows.at(at - size);
      [low[at], high[at]] = row ? [row.lower, row.upper] : [-Infinity, Infinity];
      for (let axis = 0; row && axis < size; axis++) {
        if (row.slopes[axis] === 0) continue;
        columns[end] = axis;
        entries[end++] = row.slopes[axis];
      }
    }
  }
}

function missOf(row: Row, product: number): number {
  const miss = excess(row, product);
  return miss > NEGLIGIBLE_MISS ? miss : 0;
}
