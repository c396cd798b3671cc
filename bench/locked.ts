import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { median } from "../src/numeric/statistics.js";
import { Connection } from "../src/store/database/connection.js";
import { formatNumber } from "../src/text/wording.js";
import { against, milliseconds, printTable, repeatTimed } from "./measure.js";
import { G07 } from "./problems.js";
import { withServer } from "./server.js";

/** Longer than a write waits. */
const LOCKED_SECONDS = 33;
const FREE_SECONDS = 10;
const PAUSE_MS = 250;
const WARM_UP = 20;

/** How long users wait while another process holds the database's write lock, and a write is waiting for it. */
export function benchLocked(): Promise<void> {
  return withServer(async ({ url, folder, post }) => {
    const probes = Object.entries({
      "/healthz": async () => (await fetch(`${url}/healthz`)).text(),
      "/v1/recommend": () => post(JSON.stringify({ problem: G07, trialBudget: 0 })),
    });
    const probeFor = async (seconds: number): Promise<number[][]> => {
      const times = probes.map((): number[] => []);
      for (const end = performance.now() + 1000 * seconds; performance.now() < end; await sleep(PAUSE_MS))
        for (const [index, [, probe]] of probes.entries()) times[index].push(await milliseconds(probe));
      return times;
    };
    const openSession = async (): Promise<string> => {
      const body = JSON.stringify({ variables: G07.variables });
      const init = { method: "POST", headers: { "content-type": "application/json" }, body };
      return String((await fetch(`${url}/v1/sessions`, init)).status);
    };

    for (const [, probe] of probes) await repeatTimed(WARM_UP, probe);
    const free = await probeFor(FREE_SECONDS);
    const neighbour = new Connection(join(folder, "feasibly.db"));
    neighbour.script("PRAGMA busy_timeout = 5000; BEGIN IMMEDIATE");
    const [locked, meanwhile] = await Promise.all([probeFor(LOCKED_SECONDS), openSession()]);
    neighbour.close();
    printTable(`Locked by another process for ${LOCKED_SECONDS} s`, [
      ...probes.map(([route], index) => [
        `${route}, slowest`,
        against(Math.max(...locked[index]), "≤", 100, " ms"),
        `${formatNumber(Math.max(...free[index]))} ms when free; medians ${formatNumber(median(locked[index]))} and ${formatNumber(median(free[index]))} ms`,
      ]),
      ["a write meanwhile, and one afterwards", `${meanwhile}, ${await openSession()}`, ""],
    ]);
  });
}
