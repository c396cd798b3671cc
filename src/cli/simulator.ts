import type { Point, PointResult } from "../contract/types.js";
import { InputError } from "../text/input-error.js";
import type { BatchEvaluator } from "../usecases/black-box/driver.js";
import { Crashes, type Evaluator, inBatches } from "../usecases/black-box/evaluator.js";
import { Crash, SimulatorProcess } from "./simulator-process.js";

const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export interface SimulatorOptions {
  command: string;
  /** In seconds, for one answer. */
  timeout: number;
  /** How many copies of the command run side by side. */
  workers?: number;
  /** Whether a crash counts as a failed point. Absent where the user has no way to choose. */
  catches?: boolean;
  /** A caller that gives this handles Ctrl-C itself, by aborting it and ending the work. */
  interrupted?: AbortSignal;
}

/** Lends `work` a command as its black box. A process starts when it is first needed, and always ends with the work. */
export async function withSimulators<Result>(
  options: SimulatorOptions,
  work: (evaluator: Evaluator) => Promise<Result>,
): Promise<Result> {
  const { workers = 1, interrupted } = options;
  const crashes = new Crashes();
  const lanes = Array.from({ length: workers }, () => new Lane(options, crashes));
  const endTogether = (signal: NodeJS.Signals): void => {
    for (const lane of lanes) lane.process?.kill();
    process.kill(process.pid, signal);
  };
  for (const signal of ENDING_SIGNALS)
    if (!interrupted || signal !== "SIGINT") process.once(signal, endTogether);
  try {
    const result = await work({
      evaluate: (point) =>
        lanes.reduce((idlest, lane) => (lane.load < idlest.load ? lane : idlest)).evaluate(point),
      workers: workers > 1 ? workers : undefined,
      // One process may read ahead. Of several, each gets its next point when it is free.
      capacity: workers > 1 ? workers : Infinity,
      crashes,
    });
    if (!interrupted?.aborted) await Promise.all(lanes.map((lane) => lane.process?.checkNothingIsLeft()));
    return result;
  } finally {
    await Promise.all(lanes.map((lane) => lane.close()));
    for (const signal of ENDING_SIGNALS) process.off(signal, endTogether);
  }
}

/** The same with one process, for work that goes batch by batch. */
export function withSimulator<Result>(
  command: string,
  timeout: number,
  work: (evaluate: BatchEvaluator) => Promise<Result>,
): Promise<Result> {
  return withSimulators({ command, timeout }, (evaluator) => work(inBatches(evaluator)));
}

interface Job {
  point: Point;
  resolve(result: PointResult): void;
  reject(error: unknown): void;
}

/** One process at a time, with the points that wait for its answers. */
class Lane {
  process?: SimulatorProcess;
  private readonly jobs: Job[] = [];
  /** Why it takes no more points. */
  private ending?: unknown;

  constructor(
    private readonly options: SimulatorOptions,
    private readonly crashes: Crashes,
  ) {}

  get load(): number {
    return this.jobs.length;
  }

  evaluate(point: Point): Promise<PointResult> {
    return new Promise((resolve, reject) => {
      if (this.ending) return reject(this.ending);
      this.started().send(point);
      if (this.jobs.push({ point, resolve, reject }) === 1) void this.serve();
    });
  }

  async close(): Promise<void> {
    this.ending ??= new Error("the simulator is closed");
    await this.process?.close();
  }

  private started(): SimulatorProcess {
    return (this.process ??= new SimulatorProcess(this.options.command, this.options.timeout));
  }

  private async serve(): Promise<void> {
    try {
      while (this.jobs.length > 0) {
        const result = await this.started()
          .receive()
          .catch((error: unknown) => this.recover(error));
        this.jobs.shift()?.resolve(result);
      }
    } catch (error) {
      this.ending = error;
      for (const job of this.jobs.splice(0)) job.reject(error);
    }
  }

  /** The point at which it crashed has failed, and those behind it go to a new process. */
  private async recover(error: unknown): Promise<null> {
    const { catches } = this.options;
    if (!(error instanceof Crash) || catches === undefined || this.ending) throw error;
    if (!catches)
      throw new InputError(`${error.message}; to count this as a failed point and go on, add --catch`);
    this.process?.kill();
    await this.process?.close();
    this.process = undefined;
    if (this.ending) throw error;
    for (const { point } of this.jobs.slice(1)) this.started().send(point);
    return this.crashes.note(error);
  }
}
