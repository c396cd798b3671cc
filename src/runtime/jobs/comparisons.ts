import type { Logger } from "pino";
import type { Comparison, ComparisonOutcome } from "../../contract/types.js";
import type { ComparisonStore } from "../../store/comparisons.js";
import type { StoredJob } from "../../store/jobs.js";
import { toJson } from "../../store/packing.js";
import { completeRuns } from "../../usecases/compare/compare.js";
import { judgeRuns } from "../../usecases/compare/judge-runs.js";
import { comparisonOutcome } from "../../usecases/compare/outcome.js";
import { type ComparisonPlan, parsePlan } from "../../usecases/compare/plan.js";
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

/** An outcome with eight objectives takes about 200 KB. */
const MOST_KEPT_OUTCOMES = 32;

/** Comparisons as stored jobs. Those under way take turns run by run, so a long one does not hold up a short one. */
export class Comparisons {
  readonly jobs: StoredJobs;
  /** By the job's id and its number of runs, the most recently asked for last. */
  private readonly outcomes = new Map<string, Promise<ComparisonOutcome>>();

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
    const job = await this.jobs.start(requestJson, toJson(plan));
    return present(job, comparisonOutcome(plan, job.status, []));
  }

  async get(id: string): Promise<Comparison> {
    const job = await this.jobs.find(id);
    const plan = parsePlan(job.plan);
    const count = await this.context.store.countRuns(id);
    const round = plan.techniques.length;
    // Every new front changes the frame of all the others, so they are measured again only once a round.
    const counted = plan.criteria && job.status === "running" ? count - (count % round) : count;
    const outcome = await this.outcomeAfter(counted, job, plan);
    return present(job, { ...outcome, progress: Math.max(outcome.progress, count / (round * plan.runs)) });
  }

  async cancel(id: string): Promise<Comparison> {
    await this.jobs.cancel(id);
    return this.get(id);
  }

  /** Spares a poll that finds nothing new the reading and scoring of every run. */
  private outcomeAfter(
    count: number,
    { id, status }: StoredJob,
    plan: ComparisonPlan,
  ): Promise<ComparisonOutcome> {
    const { outcomes } = this;
    const key = `${id} ${count}`;
    const outcome =
      outcomes.get(key) ??
      this.finishedRuns(id)
        .then(judgeRuns)
        .then((runs) => comparisonOutcome(plan, status, runs));
    outcome.catch(() => outcomes.delete(key));
    outcomes.delete(key);
    outcomes.set(key, outcome);
    if (outcomes.size > MOST_KEPT_OUTCOMES) outcomes.delete([...outcomes.keys()][0]);
    return outcome;
  }

  private async work({ id, plan }: StoredJob, signal: AbortSignal): Promise<void> {
    const { store, background, settings } = this.context;
    const requestJson = await store.readRequest(id);
    await completeRuns(parsePlan(plan), {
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

function present({ id, expiresAt, status, error }: StoredJob, outcome: ComparisonOutcome): Comparison {
  return { id, expiresAt: expiresAt.toISOString(), ...outcome, status, ...(error && { error }) };
}
