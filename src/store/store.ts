import { accessSync, constants, mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { InputError } from "../text/input-error.js";
import { ComparisonStore } from "./comparisons.js";
import { DatabaseThread } from "./database/database-thread.js";
import { ThreadAdapter } from "./database/prisma-adapter.js";
import { explainFailure } from "./failures.js";
import { PrismaClient } from "./generated/client.js";
import { LOCK_WAIT_SECONDS } from "./location.js";
import { MeasurementStore } from "./measurements.js";
import { migrate } from "./migrate.js";
import { ModelStore } from "./models.js";
import { RunTable } from "./run-table.js";
import { SessionStore } from "./sessions.js";
import { SolutionStore } from "./solutions.js";

/** Prisma's own five seconds are too few for saving a model to a slow disk. */
const TRANSACTION_TIMEOUT_MS = 120_000;

export interface Store {
  measurements: MeasurementStore;
  models: ModelStore;
  comparisons: ComparisonStore;
  solutions: SolutionStore;
  sessions: SessionStore;
  /** From now on, whatever finds the database locked fails at once, so that it cannot hold up a shutdown. */
  stopWaiting(): Promise<void>;
  close(): Promise<void>;
}

/** Opens the database, creating and migrating it as needed. */
export async function openStore(path: string, lockWaitSeconds = LOCK_WAIT_SECONDS): Promise<Store> {
  requireWritableFolder(dirname(path));
  const thread = new DatabaseThread({ path, lockWaitSeconds });
  const adapter = new ThreadAdapter(thread);
  try {
    await migrate(adapter);
  } catch (error) {
    await thread.close();
    throw new InputError(`cannot open the database ${path}: ${explainFailure(error)}`);
  }
  // The thread gives up on a lock first, and says why.
  const prisma = new PrismaClient({
    adapter,
    transactionOptions: { maxWait: 2000 * lockWaitSeconds, timeout: TRANSACTION_TIMEOUT_MS },
  });
  return {
    measurements: new MeasurementStore(prisma, new RunTable(thread)),
    models: new ModelStore(prisma),
    comparisons: new ComparisonStore(prisma),
    solutions: new SolutionStore(prisma),
    sessions: new SessionStore(prisma),
    stopWaiting: () => thread.call("stopWaiting"),
    close: () => thread.close().finally(() => prisma.$disconnect()),
  };
}

function requireWritableFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
  } catch (error) {
    throw new InputError(
      `cannot write to the database's folder ${folder} (${(error as NodeJS.ErrnoException).code}); set DATABASE_URL to a file: URL in a folder that you can write to`,
    );
  }
}
