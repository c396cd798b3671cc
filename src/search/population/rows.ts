import type { SearchKernels } from "../kernels.js";
import type { Run } from "../run.js";

/** A population's tables, which lie in the kernels' memory, with a row for each solution. */
export class Rows {
  readonly kernels: SearchKernels;
  readonly parentGenes: Float64Array;
  readonly childGenes: Float64Array;
  /** The same array as `childGenes`, unless some are rounded. */
  readonly childPoints: Float64Array;
  /** Those of the parents, and then those of the children. */
  readonly bodies: Float64Array;
  // One row each, which describes the genes.
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly isRounded: Float64Array;
  /** Pairs of source and target row, for `copy`. */
  readonly moves: Int32Array;

  constructor({ capacity, memory, shape }: Run, rounds: boolean, bodiesPerRow: number) {
    const dimension = shape.variables.length;
    const arrays = memory.allocate(
      {
        parentGenes: capacity * dimension,
        childGenes: capacity * dimension,
        rounded: rounds ? capacity * dimension : 0,
        lower: dimension,
        upper: dimension,
        isRounded: dimension,
        bodies: 2 * capacity * bodiesPerRow,
      },
      { moves: 2 * capacity },
    );
    this.kernels = arrays.kernels;
    this.parentGenes = arrays.parentGenes;
    this.childGenes = arrays.childGenes;
    this.childPoints = rounds ? arrays.rounded : arrays.childGenes;
    this.bodies = arrays.bodies;
    this.lower = arrays.lower;
    this.upper = arrays.upper;
    this.isRounded = arrays.isRounded;
    this.moves = arrays.moves;
  }

  /** Carries out the first `count` moves, whose source rows are counted from `origin`. */
  copy(source: Float64Array, target: Float64Array, width: number, count: number, origin = 0): void {
    const from = source.byteOffset + Float64Array.BYTES_PER_ELEMENT * origin * width;
    this.kernels.copyRows(from, target.byteOffset, width, this.moves.byteOffset, count);
  }

  /** Writes the points of the first `count` children from their genes. */
  round(count: number): void {
    const { childGenes, childPoints, isRounded } = this;
    if (childPoints === childGenes) return;
    this.kernels.roundWhole(
      childGenes.byteOffset,
      childPoints.byteOffset,
      isRounded.byteOffset,
      count,
      isRounded.length,
    );
  }
}
