import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import type { PrismaLibSql } from "@prisma/adapter-libsql";
import { packagePath } from "../paths.js";
import { InputError } from "../text/input-error.js";

type Connection = Awaited<ReturnType<PrismaLibSql["connect"]>>;

const MIGRATIONS = packagePath("prisma", "migrations");

// Prisma's own ledger, so that `prisma migrate status` agrees with what we applied.
const CREATE_LEDGER = `CREATE TABLE IF NOT EXISTS "_prisma_migrations" (
  "id" TEXT PRIMARY KEY NOT NULL,
  "checksum" TEXT NOT NULL,
  "finished_at" DATETIME,
  "migration_name" TEXT NOT NULL,
  "logs" TEXT,
  "rolled_back_at" DATETIME,
  "started_at" DATETIME NOT NULL DEFAULT current_timestamp,
  "applied_steps_count" INTEGER UNSIGNED NOT NULL DEFAULT 0
)`;

/** Applies the committed migrations through the adapter, which needs none of the Prisma CLI's downloads. */
export async function migrate(adapter: PrismaLibSql): Promise<void> {
  const connection = await adapter.connect();
  try {
    // With a write-ahead log, training and a server can share the file: readers never wait for the writer.
    await connection.executeScript(`PRAGMA journal_mode = WAL; ${CREATE_LEDGER}`);
    const known = readdirSync(MIGRATIONS)
      .filter((name) => /^\d+_\w+$/.test(name))
      .sort();
    const applied = await appliedMigrations(connection);
    const unknown = applied.find((name) => !known.includes(name));
    if (unknown) throw new InputError(`it was written by a later version of Feasibly (migration ${unknown})`);
    for (const name of known) if (!applied.includes(name)) await applyMigration(connection, name);
  } finally {
    await connection.dispose();
  }
}

async function appliedMigrations(connection: Connection): Promise<string[]> {
  const sql = `SELECT "migration_name" FROM "_prisma_migrations" WHERE "finished_at" IS NOT NULL`;
  const { rows } = await connection.queryRaw({ sql, args: [], argTypes: [] });
  return rows.map(([name]) => String(name));
}

async function applyMigration(connection: Connection, name: string): Promise<void> {
  const script = readFileSync(`${MIGRATIONS}/${name}/migration.sql`, "utf8");
  const checksum = createHash("sha256").update(script).digest("hex");
  const now = Date.now();
  try {
    // The name is also the key, so that no script can run twice.
    await connection.executeScript(`BEGIN IMMEDIATE;
      INSERT INTO "_prisma_migrations" VALUES ('${name}', '${checksum}', ${now}, '${name}', NULL, NULL, ${now}, 1);
      ${script}
      COMMIT;`);
  } catch (error) {
    // Another process that started at the same moment may have applied it first.
    if (!(await appliedMigrations(connection)).includes(name)) throw error;
  }
}
