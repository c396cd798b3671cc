import { randomUUID } from "node:crypto";
import { setMaxListeners } from "node:events";
import type { Logger } from "pino";
import { isStorageFailure } from "../../store/failures.js";
import type { JobStatus, JobStore, StoredJob } from "../../store/jobs.js";
import { InputError } from "../../text/input-error.js";
import { countOf } from "../../text/wording.js";
import { RefusedError } from "../../usecases/refused-error.js";
import { describeForLog } from "../log.js";

/** One kind of job. */
export interface JobKind {
  /** What messages call one, such as "comparison". */
  noun: string;
  store: JobStore;
  mostUnfinished: number;
  /** How long an ended job is kept. */
  keepSeconds: number;
  /** Does what is left of a job. It may be called again after a restart. */
  work(job: StoredJob, signal: AbortSignal): Promise<void>;
}

/** The life of stored jobs, whatever they do: starting, cancelling, failing and resuming. */
export class StoredJobs {
  private readonly underWay = new Map<string, { stopper: AbortController; ended: Promise<void> }>();

  constructor(
    private readonly kind: JobKind,
    private readonly log: Logger,
  ) {}

  get unfinished(): number {
    return this.underWay.size;
  }

  async start(request: string, plan: string): Promise<StoredJob> {
    const { noun, store, mostUnfinished } = this.kind;
    if (this.underWay.size >= mostUnfinished)
      throw new RefusedError(
        "rate-limited",
        `${countOf(mostUnfinished, `${noun} is`, `${noun}s are`)} unfinished already; try again later`,
      );
    const job = { id: randomUUID(), plan, expiresAt: this.expiry() };
    await store.create({ ...job, request });
    this.launch(job.id);
    return { ...job, status: "queued", error: null };
  }

  async find(id: string): Promise<StoredJob> {
    const job = await this.kind.store.find(id);
    if (job) return job;
    throw new RefusedError("not-found", `there is no ${this.kind.noun} with this id; it may have expired`);
  }

  async cancel(id: string): Promise<void> {
    await this.advance(id, "cancelled");
    const job = this.underWay.get(id);
    job?.stopper.abort();
    await job?.ended;
  }

  /** Throws, to stop a job's work, if another server on the same database has ended the job. */
  async requireRunning(id: string): Promise<void> {
    if ((await this.find(id)).status !== "running")
      throw new RefusedError("conflict", `the ${this.kind.noun} has ended`);
  }

  /** Takes up the stored jobs that a restart or a full disk interrupted. */
  async resume(): Promise<void> {
    for (const id of await this.kind.store.unfinishedIds()) this.launch(id);
  }

  /** Stops the work under way. Its jobs stay stored as unfinished. */
  async close(): Promise<void> {
    const jobs = [...this.underWay.values()];
    for (const { stopper } of jobs) stopper.abort();
    await Promise.all(jobs.map(({ ended }) => ended));
  }

  private launch(id: string): void {
    if (this.underWay.has(id)) return;
    const stopper = new AbortController();
    // Each of the job's tasks listens while it runs, and there may be more than ten at once.
    setMaxListeners(0, stopper.signal);
    const ended = this.work(id, stopper.signal)
      .catch((error: unknown) => (stopper.signal.aborted ? undefined : this.fail(id, error)))
      .catch((error: unknown) =>
        this.log.error(describeForLog(error), `a ${this.kind.noun}'s failure could not be stored`),
      )
      .finally(() => this.underWay.delete(id));
    this.underWay.set(id, { stopper, ended });
  }

  private async work(id: string, signal: AbortSignal): Promise<void> {
    const job = await this.kind.store.find(id);
    if (!job || !(await this.advance(id, "running"))) return;
    await this.kind.work(job, signal);
    await this.advance(id, "done");
  }

  private async fail(id: string, error: unknown): Promise<void> {
    const isExpected = error instanceof InputError || error instanceof RefusedError;
    if (!isExpected) this.log.error(describeForLog(error), `a ${this.kind.noun} stopped`);
    // The job itself is sound, and resumes once the database takes writes again.
    if (isStorageFailure(error)) return;
    await this.advance(id, "failed", isExpected ? error.message : "a worker failed unexpectedly");
  }

  private advance(id: string, status: JobStatus, error?: string): Promise<boolean> {
    return this.kind.store.advance(id, { status, error, expiresAt: this.expiry() });
  }

  private expiry(): Date {
    return new Date(Date.now() + 1000 * this.kind.keepSeconds);
  }
}
