import { Piscina } from "piscina";
import { packagePath } from "../paths.js";
import { InputError, LimitError } from "../text/input-error.js";
import { countOf } from "../text/wording.js";
import { RefusedError } from "../usecases/refused-error.js";
import { addressSpaceLimit, THREAD_CODE_MEGABYTES } from "./address-space.js";
import { requestLimits, type Settings } from "./settings.js";
import type { TaskInput, TaskMessage, TaskName, TaskOutput, TaskReply } from "./tasks.js";

export interface PoolOptions {
  threads: number;
  /** The longest that one task may take, once a thread has it. */
  seconds: number;
  /** Starts its threads only when needed, and at a lower priority, so that requests come first. Any number of tasks may wait. */
  background?: boolean;
}

const BACKGROUND_NICENESS = 15;
const IDLE_MS = 10_000;

/** Worker threads with caps on time, memory and waiting tasks. A thread that dies is replaced. */
export class WorkerPool {
  private readonly piscina: Piscina<TaskMessage, TaskReply>;
  private readonly waiting = new Set<() => void>();
  private running = 0;

  constructor(
    private readonly settings: Settings,
    private readonly options: PoolOptions,
  ) {
    this.piscina = new Piscina({
      filename: packagePath("dist", "src", "runtime", "tasks.js"),
      minThreads: options.background ? 0 : options.threads,
      maxThreads: options.threads,
      idleTimeout: IDLE_MS,
      niceIncrement: options.background ? BACKGROUND_NICENESS : 0,
      resourceLimits: {
        maxOldGenerationSizeMb: settings.workerMegabytes,
        ...(addressSpaceLimit() !== undefined && { codeRangeSizeMb: THREAD_CODE_MEGABYTES }),
      },
    });
    // A thread's death is reported to the task that it held; between tasks there is nobody to tell.
    this.piscina.on("error", () => {});
  }

  get queueLength(): number {
    return this.waiting.size;
  }

  /** Aborting the signal takes the task off the queue, or stops its thread. */
  async run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    signal?: AbortSignal,
  ): Promise<TaskOutput<Name>> {
    await this.takeTurn(signal);
    try {
      const reply = await this.runWithCaps({ name, input, limits: requestLimits(this.settings) }, signal);
      if ("output" in reply) return reply.output as TaskOutput<Name>;
      throw new (reply.fault.isLimit ? LimitError : InputError)(reply.fault.reason, reply.fault.location);
    } finally {
      this.passTurn();
    }
  }

  close(): Promise<void> {
    return this.piscina.destroy();
  }

  /** Tasks wait here and not inside Piscina, so that waiting does not count against their time. */
  private async takeTurn(signal?: AbortSignal): Promise<void> {
    signal?.throwIfAborted();
    if (this.running < this.options.threads) {
      this.running++;
      return;
    }
    if (!this.options.background && this.waiting.size >= this.settings.maxQueue) {
      throw new RefusedError(
        "busy",
        `${countOf(this.waiting.size, "request is", "requests are")} waiting already; try again shortly`,
      );
    }
    await new Promise<void>((resolve, reject) => {
      const start = (): void => {
        signal?.removeEventListener("abort", leave);
        resolve();
      };
      const leave = (): void => {
        this.waiting.delete(start);
        reject(signal?.reason);
      };
      this.waiting.add(start);
      signal?.addEventListener("abort", leave, { once: true });
    });
  }

  private passTurn(): void {
    const [next] = this.waiting;
    if (this.waiting.delete(next)) next();
    else this.running--;
  }

  private async runWithCaps(message: TaskMessage, signal?: AbortSignal): Promise<TaskReply> {
    signal?.throwIfAborted();
    const stopper = new AbortController();
    const stop = (): void => stopper.abort();
    const timer = setTimeout(stop, 1000 * this.options.seconds);
    signal?.addEventListener("abort", stop);
    try {
      return await this.piscina.run(message, { signal: stopper.signal });
    } catch (error) {
      signal?.throwIfAborted();
      if (stopper.signal.aborted) {
        throw new RefusedError(
          "too-demanding",
          `the work took longer than the limit of ${this.options.seconds} s`,
        );
      }
      if ((error as NodeJS.ErrnoException).code !== "ERR_WORKER_OUT_OF_MEMORY") throw error;
      throw new RefusedError(
        "too-demanding",
        `the work needs more than the limit of ${this.settings.workerMegabytes} MB`,
      );
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", stop);
    }
  }
}
