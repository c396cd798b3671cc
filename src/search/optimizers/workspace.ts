import { readFileSync } from "node:fs";
import { packagePath } from "../../paths.js";
import { POPULATION_SIZE } from "../run.js";

/** kernels/variation.ts. Arrays are passed as their byte offsets. */
interface VariationKernels {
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

/** A run's arrays, in the memory that the kernels work on. */
export interface Workspace {
  kernels: VariationKernels;
  /** Pairs of source and target row, for `copyRows`. */
  moves: Int32Array;
  parents: Float64Array;
  children: Float64Array;
  rounded: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
  isWhole: Float64Array;
}

const PAGE_BYTES = 65_536;
const kernelModule = new WebAssembly.Module(readFileSync(packagePath("dist", "variation.wasm")));

let shared: { buffer: ArrayBuffer; kernels: VariationKernels } | undefined;

/**
 * Valid until the next call. A run is synchronous, so a thread needs only one memory, and making a new one
 * would cost more than a short run.
 */
export function claimWorkspace(dimension: number): Workspace {
  const rows = POPULATION_SIZE * dimension;
  const bytes = 8 * (3 * rows + 3 * dimension + POPULATION_SIZE) + 1024;
  if (!shared || shared.buffer.byteLength < bytes) {
    const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
    const { exports } = new WebAssembly.Instance(kernelModule, { env: { memory } });
    shared = { buffer: memory.buffer, kernels: exports as unknown as VariationKernels };
  }
  const { buffer, kernels } = shared;
  const moves = new Int32Array(buffer, 0, 2 * POPULATION_SIZE);
  let end = moves.byteLength;
  const next = (length: number): Float64Array => {
    // The gap leaves room for the kernels' overrun, and starts each array on a cache line.
    const start = 64 * Math.ceil((end + 8) / 64);
    end = start + 8 * length;
    return new Float64Array(buffer, start, length);
  };
  const [parents, children, rounded, lower, upper, isWhole] = [
    rows,
    rows,
    rows,
    dimension,
    dimension,
    dimension,
  ].map(next);
  return { kernels, moves, parents, children, rounded, lower, upper, isWhole };
}
