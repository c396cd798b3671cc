import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

// This file runs as src/paths.ts under test and as dist/src/paths.js otherwise.
const parent = dirname(dirname(fileURLToPath(import.meta.url)));
const packageRoot = existsSync(join(parent, "package.json")) ? parent : dirname(parent);

/** The absolute path of a file that ships with the package. */
export function packagePath(...segments: string[]): string {
  return join(packageRoot, ...segments);
}
