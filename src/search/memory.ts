import { readFileSync } from "node:fs";
import { packagePath } from "../paths.js";
import { createKernelMemory } from "../problem/kernel-memory.js";
import type { SearchKernels } from "./kernels.js";

interface Block {
  buffer: ArrayBuffer;
  kernels: SearchKernels;
}

/** Arrays of zeros, with the instance of the kernels whose memory they lie in. */
export type Allocation<Real extends string, Whole extends string> = { kernels: SearchKernels } & Record<
  Real,
  Float64Array
> &
  Record<Whole, Int32Array>;

/** Makes one named array, once the buffer is known. */
type View = (buffer: ArrayBuffer) => [string, ArrayBufferView];

const CACHE_LINE_BYTES = 64;
/** Enough for the blocks of a few nested runs, and at most 128 MB that lie idle. */
const MOST_SPARE_BLOCKS = 8;
const LARGEST_SPARE_BYTES = 2 ** 24;

const kernelModule = new WebAssembly.Module(readFileSync(packagePath("dist", "search.wasm")));

/** Blocks that finished runs gave back. Making a new one costs more than a short run. */
const spareBlocks: Block[] = [];

/** One run's share of the memory that the kernels work on. */
export class RunMemory {
  private readonly blocks: Block[] = [];

  /** Takes the length of each array by its name: first the doubles, then the 32-bit integers. */
  allocate<Real extends string, Whole extends string>(
    reals: Record<Real, number>,
    wholes: Record<Whole, number>,
  ): Allocation<Real, Whole> {
    let end = 0;
    const place = (lengths: Record<string, number>, Kind: typeof Float64Array | typeof Int32Array): View[] =>
      Object.entries(lengths).map(([name, length]) => {
        // The gap leaves room for the kernels' overrun.
        const start = CACHE_LINE_BYTES * Math.ceil((end + 8) / CACHE_LINE_BYTES);
        end = start + Kind.BYTES_PER_ELEMENT * length;
        return (buffer: ArrayBuffer) => [name, new Kind(buffer, start, length)];
      });
    const views = [...place(reals, Float64Array), ...place(wholes, Int32Array)];
    const { buffer, kernels } = this.takeBlock(end + 8);
    return { kernels, ...Object.fromEntries(views.map((view) => view(buffer))) } as Allocation<Real, Whole>;
  }

  /** Gives back the allocation that came with these kernels, or else all of them. None of it may be used afterwards. */
  release(kernels?: SearchKernels): void {
    const freed = kernels
      ? this.blocks.splice(
          this.blocks.findIndex((block) => block.kernels === kernels),
          1,
        )
      : this.blocks.splice(0);
    spareBlocks.push(...freed.filter(({ buffer }) => buffer.byteLength <= LARGEST_SPARE_BYTES));
    spareBlocks.splice(0, spareBlocks.length - MOST_SPARE_BLOCKS);
  }

  private takeBlock(bytes: number): Block {
    const fitting = spareBlocks.findIndex(({ buffer }) => buffer.byteLength >= bytes);
    const block = fitting < 0 ? createBlock(bytes) : spareBlocks.splice(fitting, 1)[0];
    if (fitting >= 0) new Uint8Array(block.buffer, 0, bytes).fill(0);
    this.blocks.push(block);
    return block;
  }
}

function createBlock(bytes: number): Block {
  const memory = createKernelMemory(bytes);
  const { exports } = new WebAssembly.Instance(kernelModule, { env: { memory } });
  return { buffer: memory.buffer, kernels: exports as unknown as SearchKernels };
}
