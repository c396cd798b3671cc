import { execFileSync } from "node:child_process";
import { chmodSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it, onTestFinished } from "vitest";
import { packModel } from "../../src/store/model-packing.js";
import { serve, startUnprivileged } from "../support/command.js";
import {
  emptyDatabase,
  holdWriteLock,
  lightDatabase,
  query,
  shippedModel,
  withStore,
} from "../support/database.js";
import { DISC } from "../support/problems.js";
import { describeWith } from "../support/requirements.js";

type Server = Awaited<ReturnType<typeof serve>>;

const openSession = (server: Server) => server.json("/v1/sessions", { variables: DISC.variables });

async function expectRefusal(server: Server, cause: string) {
  expect(await openSession(server)).toMatchObject({ status: 503, detail: expect.stringContaining(cause) });
  expect(await server.json("/v1/recommend", { problem: DISC })).toHaveProperty("technique");
}

/** The server takes writes again, keeps no lock, and has lost none of them after kill -9. */
async function expectRecovery(server: Server, database: string) {
  const sessions = [await openSession(server), await openSession(server), await openSession(server)];
  expect(sessions.map(({ detail }) => detail)).toEqual([undefined, undefined, undefined]);
  holdWriteLock(database)();
  await server.stop();
  const restarted = await serve(database);
  for (const session of sessions) expect(await restarted.json(`/v1/sessions/${session.id}`)).toEqual(session);
  expect(await query(database, "PRAGMA integrity_check")).toEqual([["ok"]]);
}

function setFileModes(database: string, mode: number) {
  for (const name of readdirSync(dirname(database))) chmodSync(join(dirname(database), name), mode);
}

function protectFolder(folder: string) {
  chmodSync(folder, 0o555);
  onTestFinished(() => chmodSync(folder, 0o755));
}

describe("a database that another process has locked", () => {
  it("refuses a write that waited too long, and loses none afterwards", async () => {
    const database = await lightDatabase();
    const server = await serve(database, { FEASIBLY_LOCK_WAIT_SECONDS: "1" });
    const release = holdWriteLock(database);
    await expectRefusal(server, "locked");
    release();
    await expectRecovery(server, database);
  });

  it("holds up nothing but writes, which go through once it is free", async () => {
    const database = await lightDatabase();
    const server = await serve(database, { FEASIBLY_LOCK_WAIT_SECONDS: "600" });
    const session = await openSession(server);
    const release = holdWriteLock(database);
    const waiting = openSession(server);
    for (let round = 0; round < 3; round++) {
      expect(await server.json("/v1/recommend", { problem: DISC })).toHaveProperty("technique");
      expect(await server.json(`/v1/sessions/${session.id}`)).toEqual(session);
      expect(await server.json("/healthz")).toEqual({ status: "ok" });
    }
    expect(await Promise.race([waiting, "waiting"])).toBe("waiting");
    release();
    expect(await waiting).toHaveProperty("points");
  });

  it("keeps a server from neither starting nor stopping", async () => {
    const database = await lightDatabase();
    const expiresAt = new Date();
    await withStore(database, ({ comparisons }) =>
      comparisons.create({ id: "c", request: "{}", plan: "{}", expiresAt }),
    );
    onTestFinished(holdWriteLock(database));
    const server = await serve(database, { FEASIBLY_LOCK_WAIT_SECONDS: "600" });
    expect((await server.stop("SIGTERM")).code).toBe(0);
  });
});

describeWith("prlimit", "a disk that fails for a while", (prlimit) => {
  it("refuses writes meanwhile, and loses none afterwards", async () => {
    const database = await lightDatabase();
    const server = await serve(database);
    const capFiles = (bytes: string) =>
      execFileSync(prlimit, [`--pid=${server.child.pid}`, `--fsize=${bytes}:`]);
    capFiles("0");
    await expectRefusal(server, "full or faulty");
    capFiles("unlimited");
    await expectRecovery(server, database);
  });
});

describe("a read-only database", () => {
  it("refuses writes, and loses none once it can be written again", async () => {
    const database = await lightDatabase();
    setFileModes(database, 0o444);
    const server = await serve(database, {}, startUnprivileged);
    await expectRefusal(server, "read-only");
    setFileModes(database, 0o644);
    await expectRecovery(server, database);
  });

  it("still gives its model to the command, from a read-only folder too", async () => {
    const database = emptyDatabase().replace("feasibly.db", "my #1 100%?.db");
    await withStore(database, async ({ models }) => {
      await models.save("mine", packModel({ ...shippedModel(), id: "mine" }));
      await models.activate("mine");
    });
    expect(readdirSync(dirname(database))).toHaveLength(1);
    setFileModes(database, 0o444);
    protectFolder(dirname(database));
    const env = { DATABASE_URL: pathToFileURL(database).href };
    const { stdout, stderr } = await startUnprivileged(
      ["recommend", "examples/spring.yaml", "--json", "--techniques=paper"],
      database,
      env,
    ).ended;
    expect(stderr).toBe("");
    expect(JSON.parse(stdout).model.id).toBe("mine");
  });

  it("is explained in one line where its folder has to be written", async () => {
    const database = emptyDatabase();
    protectFolder(dirname(database));
    expect(await startUnprivileged(["serve"], database).ended).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^feasibly: cannot write to the database's folder .*DATABASE_URL.*\n$/),
    });
  });
});
