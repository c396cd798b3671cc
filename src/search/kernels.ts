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
  prepareProjection(): void;
  project(): void;
}

/** Sets the kernels' own variables by their names: a number as it is, and an array by its address. */
export function setKernelState(
  kernels: SearchKernels,
  state: Record<string, number | ArrayBufferView>,
): void {
  for (const [name, value] of Object.entries(state))
    (Reflect.get(kernels, name) as WebAssembly.Global).value =
      typeof value === "number" ? value : value.byteOffset;
}
