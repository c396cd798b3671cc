import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import type { Command } from "commander";
import { readSettings } from "../runtime/settings.js";
import { SOLE_USER_DEFAULTS } from "../runtime/sole-user.js";
import { databasePath } from "../store/location.js";
import { wholeNumber } from "./flags.js";

interface ServeFlags {
  host?: string;
  port?: string;
  temporary?: boolean;
}

/** One program asks one thing at a time. */
const TEMPORARY_DEFAULTS = { ...SOLE_USER_DEFAULTS, FEASIBLY_WORKERS: "1" };

export function addServerCommands(program: Command): void {
  program
    .command("serve")
    .description("serve the API and the web page")
    .option("--host <host>", "overrides HOST (127.0.0.1)")
    .option("--port <port>", "overrides PORT (3000)")
    .option(
      "--temporary",
      "serve one program: start quickly, keep nothing, and stop when standard input closes",
    )
    .action(serve);

  program
    .command("engine")
    .description("serve the Python package over standard input and output")
    .action(async () => (await import("../engine/serve.js")).serveOverPipes());

  program
    .command("worker")
    .description("do training work from a Redis queue")
    .requiredOption("--queue <url>", "the redis:// URL that `train --queue` was given")
    .option("--workers <count>", "threads to use", wholeNumber, availableParallelism())
    .action(async ({ queue, workers }: { queue: string; workers: number }) => {
      const { startQueueWorker } = await import("../../training/campaign/queue.js");
      await runUntil(await startQueueWorker(queue, workers, console.log), signalled());
    });
}

async function serve({
  host = process.env.HOST,
  port = process.env.PORT,
  temporary,
}: ServeFlags): Promise<void> {
  const settings = readSettings({
    ...(temporary && TEMPORARY_DEFAULTS),
    ...process.env,
    HOST: host,
    PORT: port,
  });
  const { startServer } = await import("../api/server.js");
  if (!temporary) return runUntil(await startServer(databasePath(), settings), signalled());
  // Listening for signals first, so that one during the start leaves no database behind.
  const stop = signalled();
  const server = await startServer(temporaryDatabase(), settings, { isQuick: true });
  await runUntil(server, Promise.race([stop, inputClosed()]));
  process.stdin.destroy();
}

function temporaryDatabase(): string {
  const folder = mkdtempSync(join(tmpdir(), "feasibly-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return join(folder, "feasibly.db");
}

/** The system closes a pipe however its writer ends, so this also tells of a parent that was killed. */
function inputClosed(): Promise<unknown> {
  return new Promise((resolve) => process.stdin.on("end", resolve).on("error", resolve).resume());
}

function signalled(): Promise<unknown> {
  // A terminal and npm both pass on one Ctrl-C, and the second must not cut the shutdown short.
  return new Promise((resolve) => process.on("SIGINT", resolve).on("SIGTERM", resolve));
}

async function runUntil(running: { close(): Promise<void> }, stop: Promise<unknown>): Promise<void> {
  await stop;
  await running.close();
}
