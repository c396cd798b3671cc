import { availableParallelism } from "node:os";
import type { Command } from "commander";
import { readSettings } from "../runtime/settings.js";
import { databasePath } from "../store/location.js";
import { wholeNumber } from "./flags.js";

export function addServerCommands(program: Command): void {
  program
    .command("serve")
    .description("serve the API and the web page")
    .option("--host <host>", "overrides HOST (127.0.0.1)")
    .option("--port <port>", "overrides PORT (3000)")
    .action(
      async ({ host = process.env.HOST, port = process.env.PORT }: { host?: string; port?: string }) => {
        const settings = readSettings({ ...process.env, HOST: host, PORT: port });
        const { startServer } = await import("../api/server.js");
        await runUntilSignal(await startServer(databasePath(), settings));
      },
    );

  program
    .command("worker")
    .description("do training work from a Redis queue")
    .requiredOption("--queue <url>", "the redis:// URL that `train --queue` was given")
    .option("--workers <count>", "threads to use", wholeNumber, availableParallelism())
    .action(async ({ queue, workers }: { queue: string; workers: number }) => {
      const { startQueueWorker } = await import("../../training/campaign/queue.js");
      await runUntilSignal(await startQueueWorker(queue, workers, console.log));
    });
}

async function runUntilSignal(running: { close(): Promise<void> }): Promise<void> {
  // A terminal and npm both pass on one Ctrl-C, and the second must not cut the shutdown short.
  await new Promise((resolve) => process.on("SIGINT", resolve).on("SIGTERM", resolve));
  await running.close();
}
