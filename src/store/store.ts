import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { PrismaLibSql } from "@prisma/adapter-libsql";
import { InputError } from "../text/input-error.js";
import { ComparisonStore } from "./comparisons.js";
import { PrismaClient } from "./generated/client.js";
import { BUSY_TIMEOUT_MS } from "./location.js";
import { MeasurementStore } from "./measurements.js";
import { migrate } from "./migrate.js";
import { ModelStore } from "./models.js";
import { RunTable } from "./run-table.js";
import { SessionStore } from "./sessions.js";

export interface Store {
  measurements: MeasurementStore;
  models: ModelStore;
  comparisons: ComparisonStore;
  sessions: SessionStore;
  close(): Promise<void>;
}

/** Opens the database, creating and migrating it as needed. */
export async function openStore(path: string): Promise<Store> {
  const adapter = new PrismaLibSql({ url: pathToFileURL(path).href, timeout: BUSY_TIMEOUT_MS });
  try {
    mkdirSync(dirname(path), { recursive: true });
    await migrate(adapter);
  } catch (error) {
    throw new InputError(`cannot open the database ${path}: ${describeFailure(error)}`);
  }
  const prisma = new PrismaClient({ adapter });
  const runs = new RunTable(path);
  return {
    measurements: new MeasurementStore(prisma, runs),
    models: new ModelStore(prisma),
    comparisons: new ComparisonStore(prisma),
    sessions: new SessionStore(prisma),
    close: () => prisma.$disconnect().finally(() => runs.close()),
  };
}

function describeFailure(error: unknown): string {
  const { message, cause } = error as Error & { cause?: { originalMessage?: string } };
  return cause?.originalMessage ?? message;
}
