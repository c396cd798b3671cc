import { deepStrictEqual, ok } from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Command } from "commander";
import { wholeNumber } from "../../src/cli/flags.js";
import { Random } from "../../src/numeric/random.js";
import { DatabaseThread } from "../../src/store/database/database-thread.js";
import { LOCK_WAIT_SECONDS } from "../../src/store/location.js";
import { milliseconds, printTable } from "../measure.js";
import { type Ask, type Client, ComparisonClient, SessionClient } from "./clients.js";
import { Victim } from "./victim.js";

const TRAINING =
  "train --fresh --no-fit --suites cec2010 --limit 1 --optimizers paper --techniques paper --budget 20000 --workers 1";
/** More than one round can do, so that the training is never finished. */
const RUNS_AHEAD = 1000;
const PAUSE_MS = 50;
const KILL_WITHIN_MS = 300;
const START_KILLED_EVERY = 5;

/** Kills a server and a training on one database, again and again, and throws if anything acknowledged is lost. */
export async function benchSoak(flags: readonly string[]): Promise<void> {
  const { kills } = new Command("npm run bench -- soak")
    .option("--kills <count>", "how many times to kill a process", wholeNumber, 100)
    .parse(flags, { from: "user" })
    .opts<{ kills: number }>();
  const folder = mkdtempSync(join(tmpdir(), "feasibly-soak-"));
  try {
    await new Soak(join(folder, "feasibly.db")).run(Math.ceil(kills / 2));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

class Soak {
  private readonly sessions = new SessionClient();
  private readonly comparisons = new ComparisonClient();
  private readonly clients = [this.sessions, this.comparisons];
  /** Every run of the training that another process has seen. */
  private seenRuns: string[] = [];
  private startMs = 0;
  private readonly random = new Random("soak");

  constructor(private readonly path: string) {}

  async run(rounds: number): Promise<void> {
    for (let round = 1; round <= rounds; round++) {
      await this.killBoth(round % START_KILLED_EVERY === 0);
      if (round % 10 === 0) console.log(`${2 * round} kills`);
    }
    await this.audit();
    printTable(`Soak: nothing acknowledged was lost in ${2 * rounds} kills`, [
      ["sessions opened and batches told", String(this.sessions.acknowledged)],
      ["comparisons", String(this.comparisons.acknowledged)],
      ["runs of the training", String(this.seenRuns.length)],
    ]);
  }

  /** Each at a moment of its own: while both are writing, or else while they start and recover the log. */
  private async killBoth(whileStarting: boolean): Promise<void> {
    const runs = String(this.seenRuns.length + RUNS_AHEAD);
    const victims = [["serve"], [...TRAINING.split(" "), "--runs", runs]].map(
      (args) => new Victim(args, this.path),
    );
    const killAtRandom = async (): Promise<void> => {
      if (!whileStarting) this.startMs = await milliseconds(() => this.untilBothWrite(victims));
      const within = whileStarting ? this.startMs : KILL_WITHIN_MS;
      await Promise.all(
        victims.map((victim) => sleep(within * this.random.next()).then(() => victim.kill())),
      );
    };
    try {
      await Promise.all([killAtRandom(), ...this.clients.map((client) => keepBusy(client, victims[0]))]);
    } finally {
      await Promise.allSettled(victims.map((victim) => victim.kill()));
    }
  }

  private untilBothWrite(victims: readonly Victim[]): Promise<void> {
    const [told, seen] = [this.sessions.acknowledged, this.seenRuns.length];
    return this.inspect(async (read) => {
      const countRuns = async (): Promise<number> => Number((await read('SELECT count(*) FROM "Run"'))[0]);
      await until(victims, async () => this.sessions.acknowledged > told);
      const before = Math.max(seen, await countRuns());
      await until(victims, async () => (await countRuns()) > before);
      this.acceptRuns(await read('SELECT * FROM "Run"'));
    });
  }

  private acceptRuns(runs: string[]): void {
    const stored = new Set(runs);
    ok(
      this.seenRuns.every((run) => stored.has(run)),
      "a run of the training was lost or changed",
    );
    this.seenRuns = runs;
  }

  private async audit(): Promise<void> {
    const server = new Victim(["serve"], this.path);
    try {
      await until([server], async () => server.url !== undefined);
      for (const client of this.clients) await client.audit(asker(server));
    } finally {
      await server.kill();
    }
    await this.inspect(async (read) => {
      this.acceptRuns(await read('SELECT * FROM "Run"'));
      deepStrictEqual(await read("PRAGMA integrity_check"), ["ok"]);
    });
  }

  /** Lets go of the file afterwards, since the log is recovered only by a process that finds nobody else there. */
  private async inspect(work: (read: (sql: string) => Promise<string[]>) => Promise<void>): Promise<void> {
    const thread = new DatabaseThread({ path: this.path, lockWaitSeconds: LOCK_WAIT_SECONDS });
    await work(async (sql) => (await thread.call("read", { sql })).rows.map(String)).finally(() =>
      thread.close(),
    );
  }
}

async function until(victims: readonly Victim[], isReached: () => Promise<boolean>): Promise<void> {
  while (!(await isReached())) {
    for (const victim of victims) victim.requireAlive();
    await sleep(PAUSE_MS);
  }
}

async function keepBusy(client: Client, server: Victim): Promise<void> {
  while (!server.isKilled) {
    try {
      if (server.url) await client.step(asker(server));
    } catch (error) {
      // This is how fetch reports a broken connection.
      if (!(server.isKilled && error instanceof TypeError)) throw error;
    }
    await sleep(PAUSE_MS);
  }
}

function asker({ url }: Victim): Ask {
  return async <Answer>(path: string, body?: object) => {
    const init = body && {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(body),
    };
    const response = await fetch(`${url}${path}`, init);
    const text = await response.text();
    ok(response.ok, `${path} gave ${response.status}: ${text}`);
    return JSON.parse(text) as Answer;
  };
}
