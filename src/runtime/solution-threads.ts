import { randomUUID } from "node:crypto";
import { BroadcastChannel } from "node:worker_threads";
import type { Checkpoint } from "../usecases/solve/progress.js";
import type { SharedModel } from "./models.js";
import { type PoolOptions, WorkerPool } from "./pool.js";
import type { Settings } from "./settings.js";
import type { SolutionOrder } from "./solution-tasks.js";

export interface ThreadControls {
  onCheckpoint: (checkpoint: Checkpoint) => void;
  signal?: AbortSignal;
}

/** How long a thread that is asked to stop has for handing over its best point. */
const GRACE_MS = 3000;

/** Threads that each hold one solution from start to end. The system shares the cores among them. */
export class SolutionThreads {
  private readonly pool: WorkerPool;

  constructor(
    private readonly settings: Settings,
    { threads, background }: Omit<PoolOptions, "seconds">,
  ) {
    this.pool = new WorkerPool(settings, { threads, background, seconds: settings.solutionRunSeconds });
  }

  /**
   * Aborting gives the best point so far, or undefined if the thread had not begun or does not answer.
   * HiGHS can hang where no cap on work reaches. Its thread is then ended, and the search takes over on another.
   */
  async solve(
    order: SolutionOrder & { model: SharedModel },
    { onCheckpoint, signal }: ThreadControls,
  ): Promise<Checkpoint | undefined> {
    if (signal?.aborted) return undefined;
    const line = { channel: randomUUID(), pulse: sharedCell(), shouldStop: sharedCell() };
    const channel = new BroadcastChannel(line.channel);
    channel.onmessage = (message) => onCheckpoint((message as { data: Checkpoint }).data);
    const killer = new AbortController();
    let deadline: NodeJS.Timeout | undefined;
    const stop = (): void => {
      Atomics.store(line.shouldStop, 0, 1);
      deadline = setTimeout(() => killer.abort(), Atomics.load(line.pulse, 0) ? GRACE_MS : 0);
    };
    signal?.addEventListener("abort", stop);
    const watch =
      order.plan.isExact && !order.hasHighsHung
        ? watchPulse(line.pulse, this.settings.highsSilenceSeconds, () => killer.abort())
        : undefined;
    try {
      // The cap on a worker's heap leaves out HiGHS, which gets half as much again.
      const megabytes = this.settings.workerMegabytes / 2;
      return await this.pool.run("performSolution", { ...order, line, megabytes }, killer.signal);
    } catch (error) {
      if (!killer.signal.aborted) throw error;
    } finally {
      clearTimeout(deadline);
      clearInterval(watch);
      signal?.removeEventListener("abort", stop);
      channel.close();
    }
    return this.solve({ ...order, hasHighsHung: true }, { onCheckpoint, signal });
  }

  close(): Promise<void> {
    return this.pool.close();
  }
}

/** Calls `onSilence` once a pulse that has begun stands still for so long. */
function watchPulse(pulse: Int32Array, seconds: number, onSilence: () => void): NodeJS.Timeout {
  let [last, silentChecks] = [0, 0];
  return setInterval(() => {
    const now = Atomics.load(pulse, 0);
    silentChecks = now !== 0 && now === last ? silentChecks + 1 : 0;
    last = now;
    if (silentChecks >= seconds) onSilence();
  }, 1000);
}

function sharedCell(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
}
