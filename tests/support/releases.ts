// Each released format has a database, with what its release answered from it. None of these files may ever change.
import { copyFileSync, readFileSync } from "node:fs";
import { emptyDatabase } from "./database.js";

export const RELEASED_FORMATS = [1, 2, 3];

/** Its active model is one that its owner trained. */
export function releasedDatabase(format: number) {
  const path = emptyDatabase();
  copyFileSync(`tests/fixtures/format-${format}.db`, path);
  return path;
}

const readByRoute = (name: string): Record<string, any> =>
  JSON.parse(readFileSync(`tests/fixtures/${name}.json`, "utf8"));

/** By route. */
export const releasedAnswers = (format: number) => readByRoute(`format-${format}`);

/** By route, what the release made of the unfinished jobs and the open sessions, which simulate DISC. Solving is followed into its polish. */
export const releasedEndings = (format: number) => readByRoute(`format-${format}-endings`);
