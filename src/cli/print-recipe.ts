import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Recipe } from "../contract/types.js";
import { packagePath } from "../paths.js";

/** What to know before running the program. */
export function recipeLines({ note, code }: Recipe): string[] {
  const folder = packagePath("clients", "python");
  // A checkout and the npm package have all that pip needs, but the Docker image does not.
  const canInstall = /^import feasibly\b/m.test(code) && existsSync(join(folder, "pyproject.toml"));
  return [note, ...(canInstall ? [`To install the package here, run: pip install "${folder}"`] : [])];
}
