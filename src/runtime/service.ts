import type { Logger } from "pino";
import type { Findings } from "../store/measurements.js";
import { replaceSupersededModel } from "../store/shipped.js";
import { openStore, type Store } from "../store/store.js";
import { Comparisons } from "./jobs/comparisons.js";
import { Solutions } from "./jobs/solutions.js";
import { describeForLog } from "./log.js";
import { type ModelSource, shareActiveModel, type SharedModelSource, unpacking } from "./models.js";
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
  /** The active model as worker threads take it. */
  sharedModel: SharedModelSource;
  /** What was measured on one of the active model's instances. */
  readFindings(fingerprint: string): Promise<Findings>;
  comparisons: Comparisons;
  solutions: Solutions;
  sessions: Sessions;
  close(): Promise<void>;
}

export interface StartOptions {
  /** Starts without waiting for its threads to unpack the model and compile their code. */
  isQuick?: boolean;
}

const HOUSEKEEPING_MS = 30_000;

export async function startService(
  databasePath: string,
  settings: Settings,
  log: Logger,
  { isQuick = false }: StartOptions = {},
): Promise<Service> {
  const store = await openStore(databasePath, settings.lockWaitSeconds);
  await replaceSupersededModel(store);
  const pool = new WorkerPool(settings, { threads: settings.workers, seconds: settings.workerSeconds });
  const background = new WorkerPool(settings, {
    threads: settings.comparisonWorkers,
    seconds: settings.comparisonRunSeconds,
    background: true,
  });
  const sharedModel = shareActiveModel(store.models);
  const activeModel = unpacking(sharedModel);
  const readFindings = async (fingerprint: string): Promise<Findings> =>
    (await store.models.activeId()) === undefined
      ? pool.run("readShippedFindings", fingerprint)
      : store.measurements.readFindings(fingerprint);
  const comparisons = new Comparisons({
    store: store.comparisons,
    pool,
    background,
    sharedModel,
    settings,
    log,
  });
  const solutions = new Solutions({ store: store.solutions, pool, sharedModel, settings, log });
  const sessions = new Sessions({ store: store.sessions, pool, sharedModel, settings });

  let isClosing = false;
  const logFailure = (error: unknown): void => {
    if (!isClosing) log.error(describeForLog(error), "housekeeping failed");
  };
  /** Deleting is not waited for, since it may itself be waiting for another process's lock. */
  async function keepHouse(): Promise<void> {
    for (const table of [store.sessions, store.comparisons, store.solutions])
      table.deleteExpired().catch(logFailure);
    for (const { jobs } of [comparisons, solutions]) await jobs.resume().catch(logFailure);
  }
  async function warmUp(): Promise<void> {
    await activeModel();
    // A thread holds one task at a time, so each gets one of these. One that fails leaves a thread cold, and no worse.
    const model = await sharedModel();
    await Promise.allSettled(Array.from({ length: settings.workers }, () => pool.run("warmUp", { model })));
  }
  await Promise.all([keepHouse(), isQuick || warmUp()]);
  const timer = setInterval(() => void keepHouse(), HOUSEKEEPING_MS).unref();

  async function close(): Promise<void> {
    isClosing = true;
    clearInterval(timer);
    await store.stopWaiting();
    await Promise.all([comparisons.jobs.close(), solutions.close(), sessions.close()]);
    await background.close();
    await pool.close();
    await store.close();
  }
  return {
    settings,
    log,
    store,
    pool,
    activeModel,
    sharedModel,
    readFindings,
    comparisons,
    solutions,
    sessions,
    close,
  };
}
