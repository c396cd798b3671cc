import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { packagePath } from "../src/paths.js";

export const MAIN = packagePath("dist", "src", "cli", "main.js");

export interface BenchServer {
  url: string;
  /** A folder that lasts as long as the server, and holds its database. */
  folder: string;
  /** Resolves to the status, once the whole answer is read. */
  post(body: string, type?: string): Promise<number>;
  megabytes(): Promise<number>;
}

/** Runs `work` against a server of its own, in another process, on loopback. */
export async function withServer(
  work: (server: BenchServer) => Promise<void>,
  settings: object = {},
): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "feasibly-bench-"));
  const env = {
    PATH: process.env.PATH,
    HOST: "127.0.0.1",
    PORT: "0",
    DATABASE_URL: `file:${join(folder, "feasibly.db")}`,
    ...settings,
  };
  const child = spawn(process.execPath, [MAIN, "serve"], { env, stdio: ["ignore", "pipe", "inherit"] });
  const ended = once(child, "exit");
  try {
    const [line] = await Promise.race([once(createInterface({ input: child.stdout }), "line"), ended]);
    const { url } = JSON.parse(String(line)) as { url: string };
    await work({
      url,
      folder,
      async post(body, type = "application/json") {
        const response = await fetch(`${url}/v1/recommend`, {
          method: "POST",
          headers: { "content-type": type },
          body,
        });
        await response.arrayBuffer();
        return response.status;
      },
      async megabytes() {
        const metrics = await (await fetch(`${url}/metrics`)).text();
        return Number(/^process_resident_memory_bytes (\S+)/m.exec(metrics)?.[1]) / 2 ** 20;
      },
    });
  } finally {
    child.kill();
    await ended;
    rmSync(folder, { recursive: true, force: true });
  }
}
