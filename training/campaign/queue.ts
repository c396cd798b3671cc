// Work units through Redis, for training on many machines. Only the trainer touches the database.
import { createHash } from "node:crypto";
import { Queue, QueueEvents, Worker } from "bullmq";
import { Redis } from "ioredis";
import { InputError } from "../../src/text/input-error.js";
import type { Findings } from "../../src/store/measurements.js";
import { toJson } from "../../src/store/packing.js";
import { isCurrentSeries } from "../../src/store/run-record.js";
import { type Executor, threadExecutor } from "./executor.js";
import { isCurrentSurvey } from "./surveys.js";
import type { WorkUnit } from "./work-unit.js";

/** The unit is our own JSON, which keeps infinities. */
interface Job {
  unit: string;
}

const QUEUE_NAME = "feasibly-training";
const UNITS_IN_QUEUE = 500;
/** A killed worker's units go back to the queue after about twice this. */
const LOCK_MS = 4000;
const KEEP_RESULTS_SECONDS = 24 * 3600;

export async function queueExecutor(url: string): Promise<Executor> {
  const connection = await connect(url);
  const queue = new Queue<Job, string>(QUEUE_NAME, { connection });
  const events = new QueueEvents(QUEUE_NAME, { connection });
  // Every unit under way listens for its own result, and for the queue closing.
  for (const emitter of [queue, events]) emitter.setMaxListeners(0);
  await events.waitUntilReady();
  return {
    capacity: UNITS_IN_QUEUE,
    async perform(unit) {
      const data = { unit: toJson(unit) };
      // A restarted trainer asks for the same ids, and so collects what was finished while it was away.
      const jobId = `unit-${createHash("sha256").update(data.unit).digest("hex")}`;
      const job = await queue.add("unit", data, {
        jobId,
        removeOnComplete: { age: KEEP_RESULTS_SECONDS },
        removeOnFail: { age: KEEP_RESULTS_SECONDS },
      });
      try {
        return JSON.parse(await job.waitUntilFinished(events)) as Findings;
      } catch (error) {
        throw new InputError(`a queue worker failed: ${(error as Error).message}`);
      } finally {
        await queue.remove(jobId);
      }
    },
    async close() {
      await events.close();
      await queue.close();
      connection.disconnect();
    },
  };
}

export async function startQueueWorker(url: string, threads: number): Promise<{ close(): Promise<void> }> {
  const connection = await connect(url);
  // On threads, so that this one stays free to renew the locks.
  const executor = threadExecutor(threads);
  const worker = new Worker<Job, string>(
    QUEUE_NAME,
    async ({ data }) => {
      const unit = JSON.parse(data.unit) as WorkUnit;
      if (!unit.runs.every(isCurrentSeries) || !unit.surveys.every(isCurrentSurvey)) {
        throw new Error("it runs another version of Feasibly than the trainer");
      }
      return toJson(await executor.perform(unit));
    },
    {
      connection,
      concurrency: executor.capacity,
      lockDuration: LOCK_MS,
      stalledInterval: LOCK_MS,
      maxStalledCount: 20,
    },
  );
  worker.on("error", ({ message }) => console.error(`feasibly: ${message}`));
  await worker.waitUntilReady();
  return {
    async close() {
      await worker.close();
      await executor.close();
      connection.disconnect();
    },
  };
}

/** Fails at once if Redis is not there, but rides out later outages. */
async function connect(url: string): Promise<Redis> {
  if (!/^rediss?:\/\//.test(url) || !URL.canParse(url))
    throw new InputError("--queue must be a redis:// or rediss:// URL");
  const connection = new Redis(url, { lazyConnect: true, maxRetriesPerRequest: null });
  let reason = "no answer";
  connection.on("error", ({ message }: Error) => (reason = message));
  try {
    await connection.connect();
    return connection;
  } catch {
    connection.disconnect();
    // The host alone, since the URL may hold a password.
    throw new InputError(`cannot reach Redis at ${new URL(url).host}: ${reason}`);
  }
}
