import { nonDominated } from "../numeric/pareto-fronts.js";
import { thinFront } from "../numeric/thin-front.js";
import { objectiveColumns, objectiveCount } from "../problem/objectives.js";
import type { ProblemShape, Values } from "../problem/problem.js";
import type { Batch } from "../problem/search.js";

/** A feasible point of a problem with several objectives. */
export interface FrontMember {
  point: Float64Array;
  /** Minimised. */
  objectives: number[];
  /** Empty unless the archive keeps them. */
  bodies: Float64Array;
}

/** With two objectives, this many points hold all but about 0.3% of a smooth front's hypervolume. */
export const FRONT_SIZE = 200;
/** Points are sifted only once this many fronts' worth have gathered, which keeps the cost for each one low. */
const ROOM = 4;

/** The feasible, non-dominated points among those that it is shown. Of more than `size`, it keeps a spread. */
export class FrontArchive {
  private readonly size: number;
  private readonly dimension: number;
  private readonly bodiesPerRow: number;
  private readonly points: Float64Array;
  private readonly bodies: Float64Array;
  private readonly columns: Float64Array[];
  private count = 0;

  /** To keep bodies, it must be shown only batches that have them. */
  constructor(shape: ProblemShape, { size = FRONT_SIZE, keepsBodies = false } = {}) {
    this.size = size;
    this.dimension = shape.variables.length;
    this.bodiesPerRow = keepsBodies ? shape.constraints.length : 0;
    this.points = new Float64Array(ROOM * size * this.dimension);
    this.bodies = new Float64Array(ROOM * size * this.bodiesPerRow);
    this.columns = Array.from({ length: objectiveCount(shape) }, () => new Float64Array(ROOM * size));
  }

  enter({ points, count }: Batch, values: Required<Values>): void {
    const { dimension, bodiesPerRow, columns } = this;
    const given = objectiveColumns(values);
    for (let index = 0; index < count; index++) {
      if (values.violation[index] !== 0) continue;
      if (this.count === ROOM * this.size) this.sift();
      const row = this.count++;
      copyRow(points, index, this.points, row, dimension);
      copyRow(values.bodies, index, this.bodies, row, bodiesPerRow);
      for (let at = 0; at < columns.length; at++) columns[at][row] = given[at][index];
    }
  }

  /** By ascending first objective. Asking changes nothing, so a search ends alike whether or not it is watched. */
  members(): FrontMember[] {
    const { points, bodies, columns, dimension, bodiesPerRow } = this;
    return this.choose().map((row) => ({
      point: points.slice(row * dimension, (row + 1) * dimension),
      objectives: columns.map((column) => column[row]),
      bodies: bodies.slice(row * bodiesPerRow, (row + 1) * bodiesPerRow),
    }));
  }

  private choose(): number[] {
    return thinFront(this.columns, nonDominated(this.columns, this.count), this.size);
  }

  private sift(): void {
    const rows = this.choose().sort((a, b) => a - b);
    rows.forEach((from, to) => {
      copyRow(this.points, from, this.points, to, this.dimension);
      copyRow(this.bodies, from, this.bodies, to, this.bodiesPerRow);
      for (const column of this.columns) column[to] = column[from];
    });
    this.count = rows.length;
  }
}

function copyRow(source: Float64Array, from: number, target: Float64Array, to: number, width: number): void {
  for (let at = 0; at < width; at++) target[to * width + at] = source[from * width + at];
}
