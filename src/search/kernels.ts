/** What kernels/search.ts exports. Arrays are passed as their byte offsets. */
export interface SearchKernels {
  copyRows(from: number, to: number, dimension: number, moves: number, count: number): void;
  makeTrials(
    parents: number,
    trials: number,
    lower: number,
    upper: number,
    size: number,
    dimension: number,
    scaleFactor: number,
    seedHigh: number,
    seedLow: number,
  ): void;
  roundWhole(points: number, rounded: number, isWhole: number, size: number, dimension: number): void;
}
