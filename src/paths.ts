import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

// This file runs as src/paths.ts under test, and otherwise from dist/src or dist/command.
const parent = dirname(dirname(fileURLToPath(import.meta.url)));
const packageRoot = existsSync(join(parent, "package.json")) ? parent : dirname(parent);

/** The absolute path of a file that ships with the package. */
export function packagePath(...segments: string[]): string {
  return join(packageRoot, ...segments);
}
