import type { Logger } from "pino";
import type { Solution, SolveResult } from "../../contract/types.js";
import type { StoredJob } from "../../store/jobs.js";
import { toJson } from "../../store/packing.js";
import type { SolutionStore } from "../../store/solutions.js";
import type { Upload } from "../../usecases/input/upload.js";
import { isReplayable, type SolutionPlan, type SurveyChoice } from "../../usecases/solve/plan.js";
import type { Checkpoint } from "../../usecases/solve/progress.js";
import { RefusedError } from "../../usecases/refused-error.js";
import type { SharedModelSource } from "../models.js";
import type { WorkerPool } from "../pool.js";
import type { Settings } from "../settings.js";
import { SolutionThreads } from "../solution-threads.js";
import { StoredJobs } from "./stored-jobs.js";

export interface SolutionContext {
  store: SolutionStore;
  /** For the planning that a request waits for. */
  pool: WorkerPool;
  sharedModel: SharedModelSource;
  settings: Settings;
  log: Logger;
}

/** Solving as stored jobs. The search is deterministic, so one that was interrupted begins again and ends the same. */
export class Solutions {
  readonly jobs: StoredJobs;
  private readonly threads: SolutionThreads;

  constructor(private readonly context: SolutionContext) {
    const { store, settings, log } = context;
    this.threads = new SolutionThreads(settings, { threads: settings.solutionWorkers, background: true });
    this.jobs = new StoredJobs(
      {
        noun: "solution",
        store,
        mostUnfinished: settings.maxSolutions,
        keepSeconds: settings.solutionSeconds,
        work: (job, signal) => this.work(job, signal),
      },
      log,
    );
  }

  async start(upload: Upload, signal?: AbortSignal): Promise<Solution> {
    const { pool, sharedModel } = this.context;
    const order = await pool.run("planSolution", { upload, model: await sharedModel() }, signal);
    return present(await this.jobs.start(order.requestJson, toJson(order.plan)), 0, null);
  }

  async get(id: string): Promise<Solution> {
    // The status is read first, so that `done` never comes with an earlier result.
    const job = await this.jobs.find(id);
    const { progress, result } = await this.context.store.readProgress(id);
    return present(job, progress, result);
  }

  async cancel(id: string): Promise<Solution> {
    await this.jobs.cancel(id);
    return this.get(id);
  }

  async close(): Promise<void> {
    await this.jobs.close();
    await this.threads.close();
  }

  private async work(job: StoredJob, signal: AbortSignal): Promise<void> {
    const { store, sharedModel } = this.context;
    const { id } = job;
    const plan = JSON.parse(job.plan) as SolutionPlan;
    const choice = ((await store.readProgress(id)).choice ?? undefined) as SurveyChoice | undefined;
    if (!isReplayable(plan, choice)) {
      throw new RefusedError(
        "conflict",
        "this version of Feasibly searches differently from the one that began the solution; its best point is kept, but start a new one for the rest",
      );
    }
    const order = { requestJson: await store.readRequest(id), plan, choice, model: await sharedModel() };
    const halt = new AbortController();
    let saving: Promise<void> | undefined;
    // A checkpoint that comes during a write is dropped: another follows soon.
    const onCheckpoint = (checkpoint: Checkpoint): void => {
      saving ??= this.jobs
        .requireRunning(id)
        .then(() => this.save(id, checkpoint))
        .catch((error: unknown) => halt.abort(error))
        .finally(() => (saving = undefined));
    };
    const stop = (): void => halt.abort(signal.reason);
    if (signal.aborted) stop();
    signal.addEventListener("abort", stop);
    const ending = await this.threads
      .solve(order, { onCheckpoint, signal: halt.signal })
      .finally(() => saving);
    if (ending) await this.save(id, ending);
    halt.signal.throwIfAborted();
  }

  private save(id: string, { progress, result, choice }: Checkpoint): Promise<void> {
    return this.context.store.saveProgress(id, { progress, result: toJson(result), choice: choice ?? null });
  }
}

function present(
  { id, expiresAt, status, error }: StoredJob,
  progress: number,
  result: string | null,
): Solution {
  return {
    id,
    expiresAt: expiresAt.toISOString(),
    status,
    progress,
    ...(error && { error }),
    ...(result && { result: JSON.parse(result) as SolveResult }),
  };
}
