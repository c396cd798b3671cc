// Loaded first in every thread of a command that runs under `ulimit -v`. Node has no flags for these two defaults,
// and libraries start threads too, so they are changed here for the whole process.
import { syncBuiltinESMExports } from "node:module";
import os from "node:os";
import threads, { type WorkerOptions } from "node:worker_threads";
import { addressSpaceLimit, THREAD_CODE_MEGABYTES } from "../runtime/address-space.js";

/** For each core, a server starts a thread in each of its four pools. */
const BYTES_PER_CORE = 2 ** 30;

const cores = Math.min(
  os.availableParallelism(),
  Math.floor((addressSpaceLimit() ?? Infinity) / BYTES_PER_CORE),
);
os.availableParallelism = () => Math.max(1, cores);

threads.Worker = class extends threads.Worker {
  constructor(file: string | URL, options?: WorkerOptions) {
    super(file, {
      ...options,
      resourceLimits: { codeRangeSizeMb: THREAD_CODE_MEGABYTES, ...options?.resourceLimits },
    });
  }
};

syncBuiltinESMExports();
