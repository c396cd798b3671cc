import { readFileSync } from "node:fs";
import { packagePath } from "../../paths.js";
import { BINARY_OPERATIONS } from "../graph/operations.js";
import { createKernelMemory } from "../kernel-memory.js";
import { BLOCK } from "./opcode.js";
import { HOST_FUNCTIONS, type Tape } from "./tape.js";

interface Kernels {
  loadPoints(
    points: number,
    count: number,
    dimension: number,
    columns: number,
    stride: number,
    bytes: number,
  ): void;
  run(tape: number, bytes: number): void;
}

export interface Machine {
  /** The machine's memory; a byte address divided by 8 is an index into it. */
  memory: Float64Array;
  /** Runs the tape on the first `count` points, at most `tape.lanes` of them. */
  run(points: Float64Array, count: number): void;
}

const hostFunctions = Object.values(HOST_FUNCTIONS);
const kernelModule = new WebAssembly.Module(readFileSync(packagePath("dist", "tape.wasm")));

/** An instance of the WebAssembly kernels with one tape loaded. */
export function createMachine(tape: Tape, dimension: number): Machine {
  const pointsAt = 16 * Math.ceil((tape.instructionsAt + tape.instructions.byteLength) / 16 + 1);
  const capacity = tape.lanes * dimension;
  const pages = createKernelMemory(pointsAt + 8 * capacity);
  const memory = new Float64Array(pages.buffer);
  memory.set(tape.numbers);
  new Int32Array(pages.buffer, tape.instructionsAt).set(tape.instructions);

  const applyFunction = (id: number, result: number, a: number, b: number, bytes: number): void => {
    const apply = hostFunctions[id];
    for (let at = 0; at < bytes; at += 8)
      memory[(result + at) >> 3] = apply(memory[(a + at) >> 3], memory[(b + at) >> 3]);
  };
  const { sin, cos, exp, log } = Math;
  const host = { applyFunction, sin, cos, exp, log, power: BINARY_OPERATIONS.power };
  const instance = new WebAssembly.Instance(kernelModule, { env: { memory: pages }, host });
  const kernels = instance.exports as unknown as Kernels;

  return {
    memory,
    run(points, count) {
      const bytes = 8 * BLOCK * Math.ceil(count / BLOCK);
      memory.set(points.length <= capacity ? points : points.subarray(0, capacity), pointsAt >> 3);
      kernels.loadPoints(pointsAt, count, dimension, tape.columnsAt, 8 * tape.lanes, bytes);
      kernels.run(tape.instructionsAt, bytes);
    },
  };
}
