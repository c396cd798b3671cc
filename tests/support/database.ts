import { join } from "node:path";
import { PrismaLibSql } from "@prisma/adapter-libsql";
import Database from "libsql";
import { unpackModel } from "../../src/store/model-packing.js";
import { readShippedModel } from "../../src/store/shipped.js";
import { openStore, type Store } from "../../src/store/store.js";
import { temporaryFolder } from "./temporary.js";

export const shippedModel = () => unpackModel(readShippedModel());

export const emptyDatabase = () => join(temporaryFolder(), "feasibly.db");

export async function withStore<Result>(path: string, work: (store: Store) => Promise<Result>) {
  const store = await openStore(path);
  return work(store).finally(() => store.close());
}

/** Holds the shipped model, so that training and commands do not take seconds to fill in its measurements. */
export async function lightDatabase() {
  const path = emptyDatabase();
  await withStore(path, async ({ models }) => {
    const { id } = shippedModel();
    await models.save(id, readShippedModel());
    await models.activate(id);
  });
  return path;
}

export async function query(path: string, sql: string) {
  const connection = await new PrismaLibSql({ url: `file:${path}` }).connect();
  return connection
    .queryRaw({ sql, args: [], argTypes: [] })
    .then(({ rows }) => rows)
    .finally(() => connection.dispose());
}

/** Takes the write lock, or throws if someone holds it. Returns what lets it go. */
export function holdWriteLock(path: string) {
  const database = new Database(path, { timeout: 2000 });
  database.exec("BEGIN IMMEDIATE");
  return () => {
    database.exec("ROLLBACK");
    database.close();
  };
}
