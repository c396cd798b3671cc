import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import envPaths from "env-paths";
import { InputError } from "../text/input-error.js";

/** How long to wait for another process that is writing to the file. */
export const LOCK_WAIT_SECONDS = 30;

/** The file that a `file:` URL names; by default one in the user's data folder. */
export function databasePath(url: string | undefined = process.env.DATABASE_URL): string {
  if (!url) return join(envPaths("feasibly", { suffix: "" }).data, "feasibly.db");
  if (!url.startsWith("file:"))
    throw new InputError("DATABASE_URL must be a file: URL, such as file:./feasibly.db");
  return url.startsWith("file://") ? fileURLToPath(url) : resolve(url.slice("file:".length).split("?")[0]);
}
