// Prisma's own schema engine, in its WebAssembly build, judges what our migration runner leaves behind.
import { readdirSync, readFileSync } from "node:fs";
import { PrismaLibSql } from "@prisma/adapter-libsql";
import { bindMigrationAwareSqlAdapterFactory } from "@prisma/driver-adapter-utils";
import * as glue from "@prisma/schema-engine-wasm/schema_engine_bg";
import { expect, it } from "vitest";
import { emptyDatabase, query, withStore } from "../support/database.js";

const read = (path: string) => readFileSync(`prisma/${path}`, "utf8");
const filters = { externalTables: [], externalEnums: [] };

it("Prisma finds the migrations applied, and no difference from the schema", async () => {
  const path = emptyDatabase();
  await withStore(path, async () => {});
  const binary = readFileSync("node_modules/@prisma/schema-engine-wasm/schema_engine_bg.wasm");
  const { instance } = await WebAssembly.instantiate(binary, { "./schema_engine_bg.js": glue });
  glue.__wbg_set_wasm(instance.exports);
  (instance.exports.__wbindgen_start as () => void)();
  const adapter = bindMigrationAwareSqlAdapterFactory(new PrismaLibSql({ url: `file:${path}` }));
  const engine = await glue.SchemaEngine.new({ datamodels: undefined }, () => {}, adapter);

  const migrationsList = {
    baseDir: "prisma/migrations",
    lockfile: { path: "migration_lock.toml", content: read("migrations/migration_lock.toml") },
    shadowDbInitScript: "",
    migrationDirectories: readdirSync("prisma/migrations")
      .filter((name) => /^\d/.test(name))
      .map((name) => ({
        path: name,
        migrationFile: {
          path: "migration.sql",
          content: { tag: "ok", value: read(`migrations/${name}/migration.sql`) },
        },
      })),
  };
  const status = await engine.diagnoseMigrationHistory({
    migrationsList,
    optInToShadowDatabase: false,
    filters,
  });
  expect({ history: null, ...status }).toMatchObject({
    hasMigrationsTable: true,
    history: null,
    failedMigrationNames: [],
    editedMigrationNames: [],
  });

  const files = [{ path: "schema.prisma", content: read("schema.prisma") }];
  const { stdout } = await engine.diff({
    from: { tag: "empty" },
    to: { tag: "schemaDatamodel", files },
    script: true,
    exitCode: null,
    filters,
  });
  const reference = emptyDatabase();
  for (const statement of stdout!.split(";").filter((text) => text.trim())) await query(reference, statement);
  for (const pragma of ["table_info", "foreign_key_list", "index_list"]) {
    const sql = `SELECT t.name AS owner, p.* FROM sqlite_master t, pragma_${pragma}(t.name) p WHERE t.name GLOB '[A-Z]*' ORDER BY 1, 2, 3`;
    expect(await query(path, sql)).toEqual(await query(reference, sql));
  }
});
