import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { describe, expect, it, onTestFinished } from "vitest";
import { packagePath } from "../../src/paths.js";

const PROBLEM = { variables: [{ name: "x", type: "integer", lower: 0, upper: 9 }], minimize: "x" };

/** Runs the command at 4 GB. The shell reads the arguments. */
function start(words: string) {
  const script = `ulimit -v 4000000; exec "$0" "$1" ${words}`;
  const child = spawn(
    "bash",
    ["-c", script, process.execPath, packagePath("dist", "src", "cli", "main.js")],
    {
      // Node closes a child's standard input when it ends, but not a fourth pipe.
      stdio: ["pipe", "pipe", "ignore", "pipe"],
      env: { ...process.env, FEASIBLY_WORKERS: "4", FEASIBLY_LOG_LEVEL: "info" },
    },
  );
  onTestFinished(() => void child.kill());
  let output = "";
  child.stdout!.on("data", (chunk) => (output += chunk));
  // "close" waits for every process that holds the output.
  const ended = once(child, "close").then(([code, signal]) => ({ code, signal, output }));
  const url = async () => {
    await expect.poll(() => output, { timeout: 50_000 }).toMatch(/http:\/\/[\d.:]+/);
    return /http:\/\/[\d.:]+/.exec(output)![0];
  };
  return { child, ended, url };
}

describe.runIf(process.platform === "linux")("the command under ulimit -v", { timeout: 60_000 }, () => {
  it.each([
    ["2 * x >= 5", 0, "optimal, with objective 3"],
    ["2 * x == 5", 2, "infeasible"],
  ])("solves for %s, and ends with the status %i", async (constraint, code, words) => {
    const document = JSON.stringify({ ...PROBLEM, constraints: [constraint] });
    expect(await start(`solve <(echo '${document}')`).ended).toMatchObject({
      code,
      output: expect.stringContaining(words),
    });
  });

  it("serves on several threads, and stops on a signal", async () => {
    const { child, ended, url } = start("serve --temporary --port 0");
    const { status } = await fetch(`${await url()}/v1/recommend`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ problem: { ...PROBLEM, constraints: ["x * x >= 5"] } }),
    });
    expect(status).toBe(200);
    child.kill("SIGTERM");
    expect(await ended).toMatchObject({ code: 0 });
  });

  it("leaves no process behind when it is killed", async () => {
    const { child, ended, url } = start("serve --temporary --port 0 <&3");
    await url();
    child.kill("SIGKILL");
    expect(await ended).toMatchObject({ signal: "SIGKILL" });
  });
});

it.runIf(process.platform === "linux")("tells a user of the library which flag is needed", () => {
  const request = JSON.stringify({ problem: { ...PROBLEM, constraints: ["x * x >= 5"] } });
  const program = `import("feasibly").then(({ recommend }) => recommend(${request}))`;
  const { stderr } = spawnSync("bash", ["-c", 'ulimit -v 4000000; "$0" -e "$1"', process.execPath, program], {
    cwd: packagePath(),
    encoding: "utf8",
  });
  expect(stderr).toContain("start Node with --disable-wasm-trap-handler");
});
