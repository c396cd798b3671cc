import { Piscina } from "piscina";
import { packagePath } from "../../src/paths.js";
import type { Findings } from "../../src/store/measurements.js";
import type { WorkUnit } from "./work-unit.js";

/** Somewhere to run work units. */
export interface Executor {
  /** How many units to keep under way. */
  capacity: number;
  perform(unit: WorkUnit): Promise<Findings>;
  close(): Promise<void>;
}

export function threadExecutor(workers: number): Executor {
  const pool = new Piscina<WorkUnit, Findings>({
    filename: packagePath("dist", "training", "campaign", "work-unit.js"),
    minThreads: workers,
    maxThreads: workers,
    // A second unit waits at each thread, so that none idles while results are being stored.
    concurrentTasksPerWorker: 2,
  });
  return { capacity: 2 * workers, perform: (unit) => pool.run(unit), close: () => pool.destroy() };
}
