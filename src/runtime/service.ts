import type { Logger } from "pino";
import { fillFromShipped } from "../store/shipped.js";
import { openStore, type Store } from "../store/store.js";
import { ComparisonJobs } from "./comparison-jobs.js";
import { describeForLog } from "./log.js";
import { followActiveModel, type ModelSource } from "./models.js";
import { WorkerPool } from "./pool.js";
import { Sessions } from "./sessions/sessions.js";
import type { Settings } from "./settings.js";

/** Everything that a running server holds. */
export interface Service {
  settings: Settings;
  log: Logger;
  store: Store;
  pool: WorkerPool;
  activeModel: ModelSource;
  comparisons: ComparisonJobs;
  sessions: Sessions;
  close(): Promise<void>;
}

const HOUSEKEEPING_MS = 30_000;

export async function startService(databasePath: string, settings: Settings, log: Logger): Promise<Service> {
  const store = await openStore(databasePath);
  await fillFromShipped(store);
  const pool = new WorkerPool(settings, { threads: settings.workers, seconds: settings.workerSeconds });
  const activeModel = followActiveModel(store.models);
  const comparisons = new ComparisonJobs({ store: store.comparisons, pool, activeModel, settings, log });
  const sessions = new Sessions({ store: store.sessions, pool, activeModel, settings });

  async function keepHouse(): Promise<void> {
    try {
      await store.sessions.deleteExpired();
      await store.comparisons.deleteExpired();
      await comparisons.resume();
    } catch (error) {
      log.error(describeForLog(error), "housekeeping failed");
    }
  }
  await Promise.all([keepHouse(), activeModel()]);
  const timer = setInterval(() => void keepHouse(), HOUSEKEEPING_MS).unref();

  async function close(): Promise<void> {
    clearInterval(timer);
    await comparisons.close();
    await pool.close();
    await store.close();
  }
  return { settings, log, store, pool, activeModel, comparisons, sessions, close };
}
