import type { Logger } from "pino";
import type { Comparison } from "../../contract/types.js";
import type { ComparisonStore } from "../../store/comparisons.js";
import type { StoredJob } from "../../store/jobs.js";
import { toJson } from "../../store/packing.js";
import { compare } from "../../usecases/compare/compare.js";
import { comparisonOutcome } from "../../usecases/compare/outcome.js";
import { parsePlan } from "../../usecases/compare/plan.js";
import type { ComparisonRun } from "../../usecases/compare/run.js";
import type { Upload } from "../../usecases/input/upload.js";
import type { SharedModelSource } from "../models.js";
import type { WorkerPool } from "../pool.js";
import type { Settings } from "../settings.js";
import { StoredJobs } from "./stored-jobs.js";

export interface ComparisonContext {
  store: ComparisonStore;
  /** For the planning that a request waits for. */
  pool: WorkerPool;
  /** For the runs. */
  background: WorkerPool;
  sharedModel: SharedModelSource;
  settings: Settings;
  log: Logger;
}

/** Comparisons as stored jobs. Those under way take turns run by run, so a long one does not hold up a short one. */
export class Comparisons {
  readonly jobs: StoredJobs;

  constructor(private readonly context: ComparisonContext) {
    const { store, settings, log } = context;
    this.jobs = new StoredJobs(
      {
        noun: "comparison",
        store,
        mostUnfinished: settings.maxComparisons,
        keepSeconds: settings.comparisonSeconds,
        work: (job, signal) => this.work(job, signal),
      },
      log,
    );
  }

  async start(upload: Upload, signal?: AbortSignal): Promise<Comparison> {
    const { pool, sharedModel } = this.context;
    const { plan, requestJson } = await pool.run(
      "planComparison",
      { upload, model: await sharedModel() },
      signal,
    );
    return present(await this.jobs.start(requestJson, toJson(plan)), []);
  }

  async get(id: string): Promise<Comparison> {
    return present(await this.jobs.find(id), await this.finishedRuns(id));
  }

  async cancel(id: string): Promise<Comparison> {
    await this.jobs.cancel(id);
    return this.get(id);
  }

  private async work({ id, plan }: StoredJob, signal: AbortSignal): Promise<void> {
    const { store, background, settings } = this.context;
    const requestJson = await store.readRequest(id);
    await compare(parsePlan(plan), {
      lanes: settings.comparisonWorkers,
      finished: await this.finishedRuns(id),
      perform: async (order) => {
        await this.jobs.requireRunning(id);
        const run = await background.run("performRun", { requestJson, order }, signal);
        await store.saveRun(id, run.technique, run.number, toJson(run));
        return run;
      },
    });
  }

  private async finishedRuns(id: string): Promise<ComparisonRun[]> {
    return (await this.context.store.readRuns(id)).map((run) => JSON.parse(run) as ComparisonRun);
  }
}

function present(
  { id, expiresAt, plan, status, error }: StoredJob,
  runs: readonly ComparisonRun[],
): Comparison {
  const outcome = comparisonOutcome(parsePlan(plan), status, runs);
  return { id, expiresAt: expiresAt.toISOString(), ...outcome, ...(error && { error }) };
}
