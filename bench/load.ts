import { setTimeout as sleep } from "node:timers/promises";
import autocannon from "autocannon";
import { median, quantile } from "../src/numeric/statistics.js";
import { against, milliseconds, printTable } from "./measure.js";
import { G07 } from "./problems.js";
import { withServer } from "./server.js";

const CONNECTIONS = 64;
const SECONDS = 30;
const PROBE_INTERVAL_MS = 50;

/** Advice without trials under load, while health and memory are watched. */
export function benchLoad(): Promise<void> {
  return withServer(async ({ url, megabytes }) => {
    const request = {
      method: "POST" as const,
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ problem: G07, trialBudget: 0 }),
    };
    const load = autocannon({
      url: `${url}/v1/recommend`,
      connections: CONNECTIONS,
      duration: SECONDS,
      ...request,
    });
    const health: number[] = [];
    const memory: number[] = [];
    for (const end = Date.now() + 1000 * SECONDS; Date.now() < end; await sleep(PROBE_INTERVAL_MS)) {
      health.push(await milliseconds(async () => (await fetch(`${url}/healthz`)).text()));
      if (health.length % 10 === 0) memory.push(await megabytes());
    }
    const { statusCodeStats = {}, errors, requests } = await load;
    // The first third is left out, as heaps are still finding their size.
    const [middle, last] = [1, 2].map((third) =>
      median(memory.slice((third * memory.length) / 3, ((third + 1) * memory.length) / 3)),
    );
    printTable(`Load: ${CONNECTIONS} connections for ${SECONDS} s`, [
      [
        "answers",
        `${Object.entries(statusCodeStats)
          .map(([status, { count }]) => `${count} × ${status}`)
          .join(", ")}; ${errors} errors`,
      ],
      ["rate", `${requests.average.toFixed(0)} a second`],
      ["/healthz, 99th percentile", against(quantile(health, 0.99), "≤", 50, " ms")],
      [
        "memory, middle to last third",
        `${middle.toFixed(0)} → ${last.toFixed(0)} MB, ${against(last / middle, "≤", 1.1)}`,
      ],
    ]);
  });
}
