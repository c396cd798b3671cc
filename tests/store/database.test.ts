import { describe, expect, it, onTestFinished } from "vitest";
import { shareActiveModel } from "../../src/runtime/models.js";
import { DatabaseThread } from "../../src/store/database/database-thread.js";
import { ThreadAdapter } from "../../src/store/database/prisma-adapter.js";
import { storageFailureOf } from "../../src/store/failures.js";
import { PrismaClient } from "../../src/store/generated/client.js";
import { emptyDatabase, holdWriteLock, query, withStore } from "../support/database.js";

async function connect(lockWaitSeconds = 30) {
  const path = emptyDatabase();
  await withStore(path, async () => {});
  const thread = new DatabaseThread({ path, lockWaitSeconds });
  onTestFinished(() => thread.close());
  const prisma = new PrismaClient({
    adapter: new ThreadAdapter(thread),
    transactionOptions: { maxWait: 60_000, timeout: 60_000 },
  });
  const add = (id: string, bytes = 1) =>
    prisma.model.create({ data: { id, content: new Uint8Array(bytes) } });
  const storedAfterRestart = async () => {
    holdWriteLock(path)();
    await thread.close();
    return (await query(path, 'SELECT "id" FROM "Model" ORDER BY 1')).flat();
  };
  return { path, thread, prisma, add, storedAfterRestart };
}

const failureOf = (work: Promise<unknown>) => work.then(() => "none", storageFailureOf);

describe("the database's thread", () => {
  it("flushes each commit to the disk, and enforces foreign keys", async () => {
    const { prisma } = await connect();
    expect(await prisma.$queryRaw`PRAGMA synchronous`).toMatchObject([{ synchronous: 2 }]);
    await expect(
      prisma.sessionBatch.create({ data: { sessionId: "none", number: 0, results: "" } }),
    ).rejects.toMatchObject({ code: "P2003" });
  });

  it.each([
    ["full", "PRAGMA max_page_count = 1"],
    ["read-only", "PRAGMA query_only = ON"],
  ])("replaces a connection that was %s", async (failure, pragma) => {
    const { thread, add, storedAfterRestart } = await connect();
    await add("before");
    await thread.call("script", pragma);
    expect(await failureOf(add("refused", 1e6))).toBe(failure);
    await add("later", 1e6);
    expect(await storedAfterRestart()).toEqual(["before", "later"]);
  });

  it("does not add up the waits of writes in its queue", async () => {
    const { path, prisma, add, storedAfterRestart } = await connect(1);
    const release = holdWriteLock(path);
    // One after another, they would outlast the test.
    const writes = Array.from({ length: 300 }, (_, id) => add(String(id)));
    const failures = await Promise.all([...writes, prisma.$transaction([add("a"), add("b")])].map(failureOf));
    expect(new Set(failures)).toEqual(new Set(["locked"]));
    release();
    await add("later");
    expect(await storedAfterRestart()).toEqual(["later"]);
  });

  it("keeps a transaction whole or not at all, and other writes out of it", async () => {
    const { prisma, add, storedAfterRestart } = await connect();
    const outcomes = await Promise.allSettled([
      prisma.$transaction([add("a"), add("b")]),
      prisma.$transaction([add("undone"), add("undone")]),
      add("c"),
      prisma.$transaction(async ({ model }) => {
        const data = { id: "swallowed", content: new Uint8Array(1) };
        await model.create({ data });
        await model.create({ data }).catch(() => {});
      }),
    ]);
    expect(outcomes.map(({ status }) => status)).toEqual(["fulfilled", "rejected", "fulfilled", "rejected"]);
    expect(await storedAfterRestart()).toEqual(["a", "b", "c"]);
  });

  it("lets a transaction end when it is closed meanwhile", async () => {
    const { thread, prisma, storedAfterRestart } = await connect();
    await prisma.$transaction(async ({ model }) => {
      void thread.close();
      await model.create({ data: { id: "last", content: new Uint8Array(1) } });
    });
    expect(await storedAfterRestart()).toEqual(["last"]);
  });
});

describe("the active model", () => {
  it("stands while the database fails or hangs, and is followed again afterwards", async () => {
    const store = { activeId: async () => "first", read: async () => new Uint8Array(1) };
    const active = shareActiveModel(store as any);
    await active();
    store.activeId = () => Promise.reject(new Error("disk I/O error"));
    expect((await active()).key).toBe("first");
    let answer!: (id: string) => void;
    store.activeId = () => new Promise((resolve) => (answer = resolve));
    expect((await active()).key).toBe("first");
    answer("second");
    expect((await active()).key).toBe("second");
  });
});
