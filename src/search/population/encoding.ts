import { hasPermutation } from "../../problem/permutation.js";
import type { Variable } from "../../problem/problem.js";
import { RandomKeys } from "./random-keys.js";
import type { Rows } from "./rows.js";

/** Gives an integer's two end values as much room as the others, without rounding past them. */
const INTEGER_MARGIN = 0.499999;

/** How children's genes stand for points: as they are, rounded where a variable is whole, or as random keys. */
export class Encoding {
  private readonly randomKeys: RandomKeys | undefined;

  /** Writes each gene's range into the rows. */
  constructor(
    variables: readonly Variable[],
    private readonly rows: Rows,
    rounds: boolean,
  ) {
    this.randomKeys = rounds && hasPermutation(variables) ? new RandomKeys(variables) : undefined;
    variables.forEach(({ type, lower, upper }, index) => {
      rows.isRounded[index] = Number(rounds && type !== "real");
      rows.lower[index] = lower - INTEGER_MARGIN * rows.isRounded[index];
      rows.upper[index] = upper + INTEGER_MARGIN * rows.isRounded[index];
    });
  }

  /** Writes the points of the first `count` children. */
  decode(count: number): void {
    this.rows.round(count);
    this.randomKeys?.decode(this.rows.childGenes, this.rows.childPoints, count);
  }

  /** Gives a child genes that stand for the point. */
  encode(point: Float64Array, child: number): void {
    const genes = this.rows.childGenes.subarray(child * point.length);
    genes.set(point);
    this.randomKeys?.encode(point, genes);
  }

  /** Moves a child to the point at `index` of a batch, which has the child's permutations. */
  moveChild(child: number, points: Float64Array, index: number): void {
    const { childGenes, childPoints, lower } = this.rows;
    const dimension = lower.length;
    for (let from = index * dimension, to = child * dimension, end = to + dimension; to < end; from++, to++) {
      // A whole variable that stays as it was keeps its gene's fraction, and a permutation its keys.
      if (childPoints[to] !== points[from]) childGenes[to] = childPoints[to] = points[from];
    }
  }
}
