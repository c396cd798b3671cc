import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { feasibly, launch, serve, startFeasibly, startOnSmallDisk } from "../support/command.js";
import { emptyDatabase, lightDatabase, query } from "../support/database.js";
import { DISC } from "../support/problems.js";
import { describeWith } from "../support/requirements.js";
import { temporaryFile, temporaryFolder } from "../support/temporary.js";
import { activeModelId, SMALL_TRAINING, storedFindings, storedRuns } from "../support/training.js";

const ALL_RUNS = 6 * 6 * 6;

let undisturbed: Promise<unknown> | undefined;
const outcomeOf = async (database: string) => ({
  findings: await storedFindings(database),
  model: await activeModelId(database),
});

/** Checks that the database is whole, and holds bit for bit what an undisturbed training on one thread gives. */
async function expectCompleteTraining(database: string) {
  const reference = emptyDatabase();
  undisturbed ??= feasibly([...SMALL_TRAINING, "--workers", "1"], reference).then(() => outcomeOf(reference));
  expect(await query(database, "PRAGMA integrity_check")).toEqual([["ok"]]);
  expect(await storedRuns(database)).toHaveLength(ALL_RUNS);
  expect(await outcomeOf(database)).toEqual(await undisturbed);
}

/** Runs the training again, and checks that it spends nothing on what is stored. */
async function resume(database: string) {
  const kept = await storedRuns(database);
  expect(kept.length).toBeGreaterThan(0);
  expect(kept.length).toBeLessThan(ALL_RUNS);
  const { stdout } = await feasibly([...SMALL_TRAINING, "--workers", "3"], database);
  const evaluations = (runs: any[]) => runs.reduce((total, { budget }) => total + budget, 0);
  expect(stdout).toContain(
    `Spent ${(evaluations(await storedRuns(database)) - evaluations(kept)).toLocaleString("en")} evaluations`,
  );
  await expectCompleteTraining(database);
}

const untilSomeRunIsStored = (database: string) =>
  expect.poll(() => query(database, 'SELECT 1 FROM "Run" LIMIT 1'), { interval: 50 }).toHaveLength(1);

describe("training", () => {
  it("resumes after kill -9", async () => {
    const database = emptyDatabase();
    const training = startFeasibly([...SMALL_TRAINING, "--workers", "1"], database);
    await untilSomeRunIsStored(database);
    await training.stop();
    await resume(database);
  });

  it("stops cleanly when the disk is full, and resumes", async () => {
    const database = emptyDatabase();
    const capped = startOnSmallDisk(SMALL_TRAINING, database);
    expect(await capped.ended).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("disk may be full"),
    });
    await resume(database);
  });

  it("causes no errors in a server on the same database", async () => {
    const database = await lightDatabase();
    const server = await serve(database);
    const training = startFeasibly([...SMALL_TRAINING, "--force"], database);
    while (training.child.exitCode === null) {
      const answers = await Promise.all([
        server.json("/v1/sessions", { variables: DISC.variables }),
        server.json("/v1/recommend", { problem: DISC }),
      ]);
      expect(answers.map(({ detail }) => detail)).toEqual([undefined, undefined]);
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
    await expectCompleteTraining(database);
    expect((await server.json("/v1/model")).id).toBe(await activeModelId(database));
  });
});

describeWith("redis", "training through a queue", (redisServer) => {
  async function freePort() {
    const placeholder = createServer().listen(0, "127.0.0.1");
    await once(placeholder, "listening");
    const { port } = placeholder.address() as AddressInfo;
    await once(placeholder.close(), "close");
    return port;
  }

  async function startRedis(port?: number) {
    port ??= await freePort();
    const redis = launch(redisServer, [
      "--bind",
      "127.0.0.1",
      "--port",
      String(port),
      "--save",
      "",
      "--dir",
      temporaryFolder(),
    ]);
    await expect.poll(() => redis.output.stdout).toContain("Ready to accept connections");
    return { ...redis, port, url: `redis://127.0.0.1:${port}` };
  }

  it("equals a local run, though a worker is killed midway", async () => {
    const { url } = await startRedis();
    const database = emptyDatabase();
    const startWorker = () => startFeasibly(["worker", "--queue", url, "--workers", "1"]);
    const training = startFeasibly([...SMALL_TRAINING, "--queue", url], database);
    const first = startWorker();
    await untilSomeRunIsStored(database);
    await first.stop();
    expect((await storedRuns(database)).length).toBeLessThan(ALL_RUNS);
    const second = startWorker();
    expect((await training.ended).code).toBe(0);
    await expectCompleteTraining(database);
    expect((await second.stop("SIGTERM")).code).toBe(0);
  });

  it("queues its units again when Redis comes back empty", async () => {
    const { url, port, stop } = await startRedis();
    const database = emptyDatabase();
    const training = startFeasibly([...SMALL_TRAINING, "--queue", url], database);
    const worker = startFeasibly(["worker", "--queue", url, "--workers", "1"]);
    await untilSomeRunIsStored(database);
    await stop();
    await expect.poll(() => training.output.stdout).toContain("Lost the connection to Redis");
    await startRedis(port);
    expect((await training.ended).code).toBe(0);
    await expectCompleteTraining(database);
    const { code, stdout, stderr } = await worker.stop("SIGTERM");
    expect(code).toBe(0);
    expect(stdout + stderr + training.output.stdout + training.output.stderr).not.toMatch(/^\s+at /m);
  });

  it("gives no work to a worker of another version, and says what it is waiting for", async () => {
    const { url } = await startRedis();
    const database = emptyDatabase();
    const raiseVersion = temporaryFile(
      "raise.mjs",
      `const { parse } = JSON;
      JSON.parse = (...text) => ((read) => (read?.name === "feasibly" ? { ...read, version: "9.0.0" } : read))(parse(...text));`,
    );
    const startWorker = (env = {}) =>
      startFeasibly(["worker", "--queue", url, "--workers", "1"], undefined, env);
    const other = startWorker({ NODE_OPTIONS: `--import ${pathToFileURL(raiseVersion)}` });
    await expect.poll(() => other.output.stdout).toContain("Working with 1 thread,");
    const training = startFeasibly([...SMALL_TRAINING, "--queue", url], database);
    await expect.poll(() => training.output.stdout).toContain("A worker of another version gets no work");
    startWorker();
    expect((await training.ended).code).toBe(0);
    await expectCompleteTraining(database);
  });

  it("says so when Redis is gone, without showing the password", async () => {
    const { url, stop } = await startRedis();
    await stop();
    const { code, stderr } = await feasibly(["worker", "--queue", url.replace("//", "//:sesame@")]);
    expect([code, stderr]).toEqual([1, expect.stringContaining("cannot reach Redis at 127.0.0.1")]);
    expect(stderr).not.toContain("sesame");
  });
});
