import type { ProblemShape, Values, Variable } from "../../problem/problem.js";
import type { Search } from "../../problem/search.js";
import type { HeldPoint } from "./held-point.js";

/**
 * A variable with at most this many values has each one tried. Categories have no order to extrapolate along. Each
 * value costs an evaluation.
 */
const MOST_TRIED_INTEGERS = 12;
const MOST_TRIED_CATEGORIES = 64;
/** Keeps a batch to about 2,000 points at most. */
const GENES_PER_BATCH = 32;

/** What changing one discrete variable does, on the assumption that the others do not matter. */
export interface GeneEffect {
  index: number;
  variable: Variable;
  /** The constraints that it changes. */
  rows: Int32Array;
  /** Whether `changes` holds a slope for each of those and then for the objective, or instead a change at every value. */
  isLinear: boolean;
  changes: Float64Array;
}

/** A separable model of the constraints and the objective over the discrete variables, from one-gene changes to a point. A permutation allows no such change. */
export class GeneEffects {
  readonly genes: GeneEffect[];
  /** For each constraint, the genes that change it, each with the constraint's place among its rows. */
  genesOfRow: { gene: GeneEffect; place: number }[][] = [];
  /** For each constraint, the most that one gene was seen to change it. */
  readonly largestChange: Float64Array;
  /** The evaluations that measuring takes. */
  readonly cost: number;
  private table = new Float64Array(0);
  private points = new Float64Array(0);

  constructor({ variables, constraints }: ProblemShape) {
    this.genes = variables.flatMap((variable, index) => {
      const { type, lower, upper } = variable;
      if (type === "real" || type === "permutation" || lower === upper) return [];
      const isLinear =
        upper - lower >= (type === "categorical" ? MOST_TRIED_CATEGORIES : MOST_TRIED_INTEGERS);
      return { index, variable, isLinear, rows: new Int32Array(0), changes: new Float64Array(0) };
    });
    this.cost = this.genes.reduce((total, gene) => total + valuesToTry(gene, gene.variable.lower).length, 0);
    this.largestChange = new Float64Array(constraints.length);
  }

  *measure(at: HeldPoint): Search<void> {
    const { point } = at;
    this.genesOfRow = Array.from(this.largestChange, () => []);
    this.largestChange.fill(0);
    for (let first = 0; first < this.genes.length; first += GENES_PER_BATCH) {
      const genes = this.genes.slice(first, first + GENES_PER_BATCH);
      const tried = genes.map((gene) => valuesToTry(gene, point[gene.index]));
      const count = tried.reduce((total, { length }) => total + length, 0);
      if (this.points.length < count * point.length) this.points = new Float64Array(count * point.length);
      let row = 0;
      genes.forEach(({ index }, number) => {
        for (const value of tried[number]) {
          this.points.set(point, row);
          this.points[row + index] = value;
          row += point.length;
        }
      });
      const values = yield { points: this.points, count };
      let trial = 0;
      genes.forEach((gene, number) => {
        this.learn(gene, tried[number], at, values, trial);
        trial += tried[number].length;
      });
    }
  }

  /** The trials of the gene's values stand in the batch from `first`. A change that is not defined counts as none. */
  private learn(
    gene: GeneEffect,
    tried: readonly number[],
    at: HeldPoint,
    values: Required<Values>,
    first: number,
  ): void {
    const width = at.bodies.length;
    const perRow = changesPerRow(gene);
    if (this.table.length < (width + 1) * perRow) this.table = new Float64Array((width + 1) * perRow);
    const { table, largestChange } = this;
    const rows: number[] = [];
    for (let row = 0; row <= width; row++) {
      const start = rows.length * perRow;
      for (let column = 0; column < perRow; column++) table[start + column] = 0;
      let largest = 0;
      for (let trial = 0; trial < tried.length; trial++) {
        const change =
          row < width
            ? values.bodies[(first + trial) * width + row] - at.bodies[row]
            : values.objective[first + trial] - at.objective;
        if (!Number.isFinite(change)) continue;
        if (gene.isLinear) table[start] = tried[trial] < at.point[gene.index] ? -change : change;
        else table[start + tried[trial] - gene.variable.lower] = change;
        largest = Math.max(largest, Math.abs(change));
      }
      if (row === width || largest === 0) continue;
      largestChange[row] = Math.max(largestChange[row], largest);
      this.genesOfRow[row].push({ gene, place: rows.push(row) - 1 });
    }
    gene.rows = Int32Array.from(rows);
    gene.changes = table.slice(0, (rows.length + 1) * perRow);
  }
}

/** The change in the gene's row at `place` when it goes from one value to another. */
export function changeOf(gene: GeneEffect, place: number, from: number, to: number): number {
  if (gene.isLinear) return gene.changes[place] * (to - from);
  const origin = place * changesPerRow(gene) - gene.variable.lower;
  return gene.changes[origin + to] - gene.changes[origin + from];
}

export function objectiveChangeOf(gene: GeneEffect, from: number, to: number): number {
  return changeOf(gene, gene.rows.length, from, to);
}

function changesPerRow({ isLinear, variable }: GeneEffect): number {
  return isLinear ? 1 : variable.upper - variable.lower + 1;
}

function valuesToTry(gene: GeneEffect, current: number): number[] {
  const { lower, upper } = gene.variable;
  if (gene.isLinear) return [current < upper ? current + 1 : current - 1];
  const values: number[] = [];
  for (let offset = 0; offset <= upper - lower; offset++)
    if (lower + offset !== current) values.push(lower + offset);
  return values;
}
