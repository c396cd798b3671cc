import { freeReals } from "../../problem/free-reals.js";
import type { ProblemShape } from "../../problem/problem.js";
import type { Search } from "../../problem/search.js";
import { Differences } from "./differences.js";
import type { HeldPoint } from "./held-point.js";
import { columnsOf, findEntry, groupColumns, type SparseRows, toSparseRows } from "./sparse-rows.js";

/**
 * One measurement in this many moves every variable alone, to find entries that were 0 where the others were taken.
 * It costs an evaluation for each, so it must be rare.
 */
const THOROUGH_EVERY = 10;
/** Entries beyond this many are not kept. One set of slopes then takes 8 MB. */
const MOST_ENTRIES = 1_000_000;

/** Variables that can be moved together, and the entries that each such move measures. */
interface Grouping {
  groups: number[][];
  entriesOfGroup: { row: number; entry: number }[][];
}

/**
 * The slopes of the constraints' bodies in the real variables. The run shares the pattern and one set of slopes;
 * a child whose steps show curvature gets a set of its own.
 */
export class Jacobian {
  /** The variables that it covers. */
  readonly reals: readonly number[];
  /** Replaced when an entry is found. Slopes for an earlier pattern are then of no use. */
  pattern: SparseRows;
  shared = new Float64Array(0);

  /** The rows that have ever mispredicted. The others are taken to be linear, and are not measured again. */
  private readonly isCurved: Uint8Array;
  private grouping: Grouping | undefined;
  private readonly differences: Differences;
  private measurements = 0;

  constructor(shape: ProblemShape) {
    const { variables, constraints } = shape;
    this.reals = freeReals(variables);
    this.pattern = toSparseRows(constraints.map(() => []));
    this.isCurved = new Uint8Array(constraints.length);
    this.differences = new Differences(shape);
  }

  hasEntries(row: number): boolean {
    return this.pattern.rowStart[row] < this.pattern.rowStart[row + 1];
  }

  markCurved(row: number): void {
    if (this.isCurved[row] === 0) this.grouping = undefined;
    this.isCurved[row] = 1;
  }

  /** The evaluations that the next measurement takes. */
  cost(isThorough = this.isThoroughDue()): number {
    return isThorough ? this.reals.length : this.groupCurvedColumns().groups.length;
  }

  /** Takes the shared slopes afresh at a point. */
  measure(at: HeldPoint, isThorough = this.isThoroughDue()): Search<void> {
    this.measurements++;
    return isThorough ? this.measureEveryColumn(at) : this.measureCurvedRows(at);
  }

  /** Adds to `bodies` the change that the slopes predict between two points. */
  predict(slopes: Float64Array, from: Float64Array, to: Float64Array, bodies: Float64Array): void {
    const { rowStart, columns } = this.pattern;
    for (let row = 0; row < bodies.length; row++) {
      for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++)
        bodies[row] += slopes[entry] * (to[columns[entry]] - from[columns[entry]]);
    }
  }

  private isThoroughDue(): boolean {
    return this.measurements % THOROUGH_EVERY === 0;
  }

  private *measureEveryColumn(at: HeldPoint): Search<void> {
    const { pattern, shared, reals, differences } = this;
    const found = Array.from(this.isCurved, () => new Map<number, number>());
    let entries = shared.length;
    shared.fill(0);
    yield* differences.take(
      at,
      reals.map((variable) => [variable]),
      (group, changes) => {
        const column = reals[group];
        for (let row = 0; row < changes.length; row++) {
          if (changes[row] === 0) continue;
          const slope = changes[row] / differences.steps[column];
          const entry = findEntry(pattern, row, column);
          if (entry >= 0) shared[entry] = slope;
          else if (entries++ < MOST_ENTRIES) found[row].set(column, slope);
        }
      },
    );
    if (found.some(({ size }) => size > 0)) this.addEntries(found);
  }

  private addEntries(slopesOfRows: Map<number, number>[]): void {
    const rows = slopesOfRows.map((slopes, row) => {
      columnsOf(this.pattern, row).forEach((column, place) =>
        slopes.set(column, this.shared[this.pattern.rowStart[row] + place]),
      );
      return [...slopes].sort(([a], [b]) => a - b);
    });
    this.pattern = toSparseRows(rows.map((entries) => entries.map(([column]) => column)));
    this.shared = Float64Array.from(rows.flat(), ([, slope]) => slope);
    this.grouping = undefined;
  }

  private measureCurvedRows(at: HeldPoint): Search<void> {
    const { groups, entriesOfGroup } = this.groupCurvedColumns();
    const { shared, pattern, differences } = this;
    return differences.take(at, groups, (group, changes) => {
      for (const { row, entry } of entriesOfGroup[group])
        shared[entry] = changes[row] / differences.steps[pattern.columns[entry]];
    });
  }

  private groupCurvedColumns(): Grouping {
    if (this.grouping) return this.grouping;
    const { rowStart, columns } = this.pattern;
    const rows = [...this.isCurved.keys()].filter((row) => this.isCurved[row] === 1);
    const groups = groupColumns(this.pattern, rows);
    const groupOfColumn = new Map(groups.flatMap((group, number) => group.map((column) => [column, number])));
    const entriesOfGroup = groups.map((): { row: number; entry: number }[] => []);
    for (const row of rows) {
      for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++)
        entriesOfGroup[groupOfColumn.get(columns[entry]) as number].push({ row, entry });
    }
    return (this.grouping = { groups, entriesOfGroup });
  }
}
