import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished } from "vitest";
import { packagePath } from "../../src/paths.js";

const MAIN = packagePath("dist", "src", "cli", "main.js");

/** Starts a process that is killed when the test ends. */
export function launch(command: string, args: string[], env: Record<string, string> = {}) {
  const child = spawn(command, args, { env: { ...process.env, ...env }, cwd: packagePath() });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const)
    child[name].setEncoding("utf8").on("data", (text) => (output[name] += text));
  const ended = once(child, "close").then(([code]) => ({ code, ...output }));
  const stop = (signal: NodeJS.Signals = "SIGKILL") => (child.kill(signal), ended);
  onTestFinished(async () => void (await stop()));
  return { child, output, ended, stop };
}

export const startFeasibly = (args: string[], database?: string, env = {}) =>
  launch(process.execPath, [MAIN, ...args], {
    ...(database && { DATABASE_URL: `file:${database}` }),
    ...env,
  });

export const feasibly = (args: string[], database?: string) => startFeasibly(args, database).ended;

/** A cap on the size of files makes writes fail as a full disk does, and needs no privileges. */
export const startOnSmallDisk = (args: string[], database?: string, env = {}) =>
  launch("bash", ["-c", 'ulimit -f 400; exec "$@"', "-", process.execPath, MAIN, ...args], {
    DATABASE_URL: `file:${database}`,
    ...env,
  });

/** Root ignores permission bits, unless it gives that power up. */
export function startUnprivileged(args: string[], database?: string, env = {}) {
  if (process.getuid?.() !== 0) return startFeasibly(args, database, env);
  const flags = ["--bounding-set=-dac_override", "--inh-caps=-dac_override"];
  return launch("setpriv", [...flags, process.execPath, MAIN, ...args], {
    DATABASE_URL: `file:${database}`,
    ...env,
  });
}

export async function serve(database: string, env = {}, start = startFeasibly) {
  const running = start(["serve"], database, {
    HOST: "127.0.0.1",
    PORT: "0",
    FEASIBLY_WORKERS: "1",
    ...env,
  });
  await expect.poll(() => running.output.stdout + running.output.stderr).toContain("listening on");
  const url = /listening on (http[^"]+)/.exec(running.output.stdout)![1];
  const json = async (path: string, body?: object): Promise<any> => {
    const init = body && {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(body),
    };
    return (await fetch(url + path, init)).json();
  };
  return { ...running, url, json };
}
