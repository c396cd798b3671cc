import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inject } from "vitest";

/** A new folder, removed when the whole test run ends. */
export const temporaryFolder = () => mkdtempSync(join(inject("temporaryRoot"), "t-"));

export function temporaryFile(name: string, content: string | Uint8Array) {
  const path = join(temporaryFolder(), name);
  writeFileSync(path, content);
  return path;
}
