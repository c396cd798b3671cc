import { pathToFileURL } from "node:url";
import { InputError } from "../text/input-error.js";
import { Connection } from "./database/connection.js";
import { forSeconds, retryWhileLocked } from "./database/retry.js";
import { explainFailure, storageFailureOf } from "./failures.js";
import { LOCK_WAIT_SECONDS } from "./location.js";
import { isSuperseded } from "./shipped.js";

/** Reads through the bare driver, because starting Prisma would add half to a command's time. Changes nothing. Undefined where the shipped model applies. */
export async function readActiveModel(path: string): Promise<Uint8Array | undefined> {
  try {
    return await retryWhileLocked(() => readWherePermitted(path), forSeconds(LOCK_WAIT_SECONDS));
  } catch (error) {
    throw new InputError(`cannot open the database ${path}: ${explainFailure(error)}`);
  }
}

function readWherePermitted(path: string): Uint8Array | undefined {
  try {
    return read(path);
  } catch (error) {
    if (storageFailureOf(error) === undefined || storageFailureOf(error) === "locked") throw error;
    // Even a reader creates the log's index beside the file, unless it is told that nobody writes.
    return read(`${pathToFileURL(path).href}?immutable=1`);
  }
}

function read(location: string): Uint8Array | undefined {
  const connection = new Connection(location);
  const firstValue = (sql: string): unknown => connection.run({ sql }).rows.at(0)?.[0];
  try {
    if (!firstValue("SELECT 1 FROM sqlite_master WHERE name = 'Model'")) return undefined;
    const models = connection.run({ sql: 'SELECT "id", "active" FROM "Model"' }).rows as [string, unknown][];
    const [activeId] = models.find(([, active]) => Number(active) === 1) ?? [];
    if (
      activeId === undefined ||
      isSuperseded(
        activeId,
        models.map(([id]) => id),
      )
    )
      return undefined;
    return new Uint8Array(firstValue('SELECT "content" FROM "Model" WHERE "active"') as ArrayBuffer);
  } finally {
    connection.close();
  }
}
