import Database from "libsql";
import { InputError } from "../text/input-error.js";
import { BUSY_TIMEOUT_MS } from "./location.js";

/** Reads through the bare driver, because starting Prisma would add half to a command's time. Changes nothing. */
export function readActiveModel(path: string): Uint8Array | undefined {
  let database: Database.Database | undefined;
  try {
    database = new Database(path, { timeout: BUSY_TIMEOUT_MS });
    if (!database.prepare("SELECT 1 FROM sqlite_master WHERE name = 'Model'").get()) return undefined;
    const row = database.prepare('SELECT "content" FROM "Model" WHERE "active"').get() as
      { content: Uint8Array } | undefined;
    return row?.content;
  } catch (error) {
    throw new InputError(`cannot open the database ${path}: ${(error as Error).message}`);
  } finally {
    database?.close();
  }
}
