// Work units through Redis, for training on many machines. Only the trainer touches the database.
import { createHash } from "node:crypto";
import { type Job, Queue, QueueEvents, Worker } from "bullmq";
import { Redis } from "ioredis";
import { InputError } from "../../src/text/input-error.js";
import { countOf } from "../../src/text/wording.js";
import type { Findings } from "../../src/store/measurements.js";
import { toJson } from "../../src/store/packing.js";
import { type Executor, threadExecutor } from "./executor.js";
import { workVersion } from "./work-version.js";
import type { WorkUnit } from "./work-unit.js";

/** The unit is our own JSON, which keeps infinities. */
interface Order {
  unit: string;
}

type Say = (line: string) => void;

/** Each version has a queue of its own, so that no worker is handed a unit that it would answer differently. */
const QUEUE_NAME = `feasibly-training-${workVersion()}`;
const UNITS_IN_QUEUE = 500;
/** A killed worker's units go back to the queue after about twice this. */
const LOCK_MS = 4000;
/** How often the trainer looks whether Redis still has a unit, and whether anyone is working. */
const CHECK_MS = 5000;
const KEEP_RESULTS = { age: 24 * 3600 };

export async function queueExecutor(url: string, say: Say): Promise<Executor> {
  const connection = await connect(url, say);
  const queue = new Queue<Order, string>(QUEUE_NAME, { connection });
  const events = new QueueEvents(QUEUE_NAME, { connection });
  // Every unit under way listens for its own result, and for the queue closing.
  queue.setMaxListeners(0).on("error", reportErrors(connection, say));
  events.setMaxListeners(0).on("error", reportErrors(connection, say));
  await events.waitUntilReady();
  const watch = watchWorkers(queue, say);
  return {
    capacity: UNITS_IN_QUEUE,
    perform: (unit) => performThrough(queue, events, { unit: toJson(unit) }),
    async close() {
      clearInterval(watch);
      await events.close();
      await queue.close();
      connection.disconnect();
    },
  };
}

async function performThrough(
  queue: Queue<Order, string>,
  events: QueueEvents,
  order: Order,
): Promise<Findings> {
  // A restarted trainer asks for the same ids, and so collects what was finished while it was away.
  const jobId = `unit-${createHash("sha256").update(order.unit).digest("hex")}`;
  const add = (): Promise<Job<Order, string>> =>
    queue.add("unit", order, { jobId, removeOnComplete: KEEP_RESULTS, removeOnFail: KEEP_RESULTS });
  const job = await add();
  try {
    for (;;) {
      const result = await job.waitUntilFinished(events, CHECK_MS).catch(() => undefined);
      if (result !== undefined) return JSON.parse(result) as Findings;
      const state = await job.getState();
      if (state === "unknown") await add();
      if (state === "failed")
        throw new InputError(`a queue worker failed: ${(await queue.getJob(jobId))?.failedReason}`);
    }
  } finally {
    await queue.remove(jobId);
  }
}

function watchWorkers(queue: Queue<Order, string>, say: Say): NodeJS.Timeout {
  let wasDeserted = false;
  function look(workers: number): void {
    if (workers === 0 && !wasDeserted)
      say(`Waiting for a worker of version ${workVersion()}. A worker of another version gets no work.`);
    wasDeserted = workers === 0;
  }
  // Some hosts of Redis do not list their clients.
  return setInterval(() => void queue.getWorkersCount().then(look, () => {}), CHECK_MS);
}

export async function startQueueWorker(
  url: string,
  threads: number,
  say: Say,
): Promise<{ close(): Promise<void> }> {
  const connection = await connect(url, say);
  // On threads, so that this one stays free to renew the locks.
  const executor = threadExecutor(threads);
  const worker = new Worker<Order, string>(
    QUEUE_NAME,
    async ({ data }) => toJson(await executor.perform(JSON.parse(data.unit) as WorkUnit)),
    {
      connection,
      concurrency: executor.capacity,
      lockDuration: LOCK_MS,
      stalledInterval: LOCK_MS,
      maxStalledCount: 20,
    },
  );
  worker.on("error", reportErrors(connection, say));
  await worker.waitUntilReady();
  say(`Working with ${countOf(threads, "thread")}, for trainers of version ${workVersion()}.`);
  return {
    async close() {
      // Without Redis there is nobody to hand the units under way to.
      await worker.close(connection.status !== "ready");
      await executor.close();
      connection.disconnect();
    },
  };
}

/** An outage is told once, by the connection, and not at each attempt to end it. */
function reportErrors(connection: Redis, say: Say): (error: NodeJS.ErrnoException) => void {
  return ({ code, message }) => {
    if (connection.status === "ready" && code !== "ECONNREFUSED") say(`The queue reports: ${message}`);
  };
}

/** Fails at once if Redis is not there, but rides out later outages. */
async function connect(url: string, say: Say): Promise<Redis> {
  if (!/^rediss?:\/\//.test(url) || !URL.canParse(url))
    throw new InputError("--queue must be a redis:// or rediss:// URL");
  const connection = new Redis(url, { lazyConnect: true, maxRetriesPerRequest: null });
  let reason = "no answer";
  connection.on("error", ({ message }: Error) => (reason = message));
  try {
    await connection.connect();
  } catch {
    connection.disconnect();
    // The host alone, since the URL may hold a password.
    throw new InputError(`cannot reach Redis at ${new URL(url).host}: ${reason}`);
  }
  const tellOfLoss = (): void => say("Lost the connection to Redis; the work goes on when it is back.");
  return connection.once("reconnecting", tellOfLoss).on("ready", () => {
    say("Redis is back.");
    connection.once("reconnecting", tellOfLoss);
  });
}
