import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";

declare module "vitest" {
  interface ProvidedContext {
    temporaryRoot: string;
  }
}

export default function setUp(project: TestProject) {
  const root = mkdtempSync(join(tmpdir(), "feasibly-test-"));
  project.provide("temporaryRoot", root);
  // No test may see the developer's own database or settings.
  process.env.DATABASE_URL = `file:${join(root, "absent.db")}`;
  for (const name of Object.keys(process.env))
    if (name.startsWith("FEASIBLY_")) Reflect.deleteProperty(process.env, name);
  return () => rmSync(root, { recursive: true, force: true });
}
