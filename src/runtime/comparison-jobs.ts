import { randomUUID } from "node:crypto";
import type { Logger } from "pino";
import type { Comparison } from "../contract/types.js";
import { InputError } from "../text/input-error.js";
import type { ComparisonStore, JobStatus } from "../store/comparisons.js";
import { isStorageFailure } from "../store/failures.js";
import { toJson } from "../store/packing.js";
import { forEachConcurrently } from "./concurrently.js";
import { RefusedError } from "../usecases/refused-error.js";
import { describeForLog } from "./log.js";
import type { ModelSource } from "./models.js";
import { WorkerPool } from "./pool.js";
import type { Settings } from "./settings.js";
import type { Upload } from "../usecases/input/upload.js";
import { comparisonOutcome } from "../usecases/compare/outcome.js";
import { planWithAdvice } from "./plan-with-advice.js";
import { type ComparisonPlan, runSlots } from "../usecases/compare/plan.js";
import type { ComparisonRun } from "../usecases/compare/run.js";

export interface JobContext {
  store: ComparisonStore;
  /** For the survey that comes first. Runs have threads of their own. */
  pool: WorkerPool;
  activeModel: ModelSource;
  settings: Settings;
  log: Logger;
}

/** Stored comparisons. Jobs under way take turns run by run, so a long one does not hold up a short one. */
export class ComparisonJobs {
  private readonly runners: WorkerPool;
  private readonly underWay = new Map<string, { stopper: AbortController; ended: Promise<void> }>();

  constructor(private readonly context: JobContext) {
    const { comparisonWorkers: threads, comparisonRunSeconds: seconds } = context.settings;
    this.runners = new WorkerPool(
      { ...context.settings, maxQueue: Number.MAX_SAFE_INTEGER },
      { threads, seconds, background: true },
    );
  }

  get unfinished(): number {
    return this.underWay.size;
  }

  async start(upload: Upload, signal?: AbortSignal): Promise<Comparison> {
    const { store, pool, activeModel, settings } = this.context;
    const { plan, requestJson } = await planWithAdvice(upload, pool, await activeModel(), signal);
    if (this.underWay.size >= settings.maxComparisons) {
      throw new RefusedError(
        "rate-limited",
        `${settings.maxComparisons} comparisons are unfinished already; try again later`,
      );
    }
    const id = randomUUID();
    const expiresAt = this.expiry();
    await store.create({ id, request: requestJson, plan: toJson(plan), expiresAt });
    this.launch(id);
    return { id, expiresAt: expiresAt.toISOString(), ...comparisonOutcome(plan, "queued", []) };
  }

  async get(id: string): Promise<Comparison> {
    const job = await this.context.store.find(id);
    if (!job) throw new RefusedError("not-found", "there is no comparison with this id; it may have expired");
    const outcome = comparisonOutcome(
      JSON.parse(job.plan) as ComparisonPlan,
      job.status,
      await this.finishedRuns(id),
    );
    return { id, expiresAt: job.expiresAt.toISOString(), ...outcome, ...(job.error && { error: job.error }) };
  }

  async cancel(id: string): Promise<Comparison> {
    await this.advance(id, "cancelled");
    const job = this.underWay.get(id);
    job?.stopper.abort();
    await job?.ended;
    return this.get(id);
  }

  /** Takes up the stored jobs that a restart or a full disk interrupted. */
  async resume(): Promise<void> {
    for (const id of await this.context.store.unfinishedIds()) this.launch(id);
  }

  /** Stops the runs under way. Their jobs stay stored as unfinished. */
  async close(): Promise<void> {
    const jobs = [...this.underWay.values()];
    for (const { stopper } of jobs) stopper.abort();
    await Promise.all(jobs.map(({ ended }) => ended));
    await this.runners.close();
  }

  private launch(id: string): void {
    if (this.underWay.has(id)) return;
    const stopper = new AbortController();
    const ended = this.work(id, stopper.signal)
      .catch((error: unknown) => (stopper.signal.aborted ? undefined : this.fail(id, error)))
      .catch((error: unknown) =>
        this.context.log.error(describeForLog(error), "a comparison's failure could not be stored"),
      )
      .finally(() => this.underWay.delete(id));
    this.underWay.set(id, { stopper, ended });
  }

  private async work(id: string, signal: AbortSignal): Promise<void> {
    const { store, settings } = this.context;
    const job = await store.find(id);
    if (!job || !(await this.advance(id, "running"))) return;
    const requestJson = await store.readRequest(id);
    const finished = new Set(
      (await this.finishedRuns(id)).map(({ technique, number }) => `${technique} ${number}`),
    );
    const slots = runSlots(JSON.parse(job.plan) as ComparisonPlan).filter(
      ({ technique, number }) => !finished.has(`${technique} ${number}`),
    );
    await forEachConcurrently(slots, settings.comparisonWorkers, async (slot) => {
      // Another server on the same database may have cancelled the job.
      if ((await store.find(id))?.status !== "running") return;
      const run = await this.runners.run("performRun", { requestJson, slot }, signal);
      await store.saveRun(id, slot.technique, slot.number, toJson(run));
    });
    await this.advance(id, "done");
  }

  private async fail(id: string, error: unknown): Promise<void> {
    const isExpected = error instanceof InputError || error instanceof RefusedError;
    if (!isExpected) this.context.log.error(describeForLog(error), "a comparison stopped");
    // The job itself is sound, and resumes once the database takes writes again.
    if (isStorageFailure(error)) return;
    await this.advance(id, "failed", isExpected ? error.message : "a worker failed unexpectedly");
  }

  private async finishedRuns(id: string): Promise<ComparisonRun[]> {
    return (await this.context.store.readRuns(id)).map((run) => JSON.parse(run) as ComparisonRun);
  }

  private advance(id: string, status: JobStatus, error?: string): Promise<boolean> {
    return this.context.store.advance(id, { status, error, expiresAt: this.expiry() });
  }

  private expiry(): Date {
    return new Date(Date.now() + 1000 * this.context.settings.comparisonSeconds);
  }
}
