// npm run bench [-- PART...]
import { cpus } from "node:os";
import { benchEngine } from "./engine.js";
import { benchLatency } from "./latency.js";
import { benchLoad } from "./load.js";
import { benchScaling } from "./scaling.js";
import { benchWorkers } from "./workers.js";

const PARTS = new Map<string, () => unknown>([
  ["engine", benchEngine],
  ["workers", benchWorkers],
  ["latency", benchLatency],
  ["scaling", benchScaling],
  ["load", benchLoad],
]);

const chosen = process.argv.length > 2 ? process.argv.slice(2) : [...PARTS.keys()];
if (chosen.every((name) => PARTS.has(name))) {
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
  for (const name of chosen) await PARTS.get(name)?.();
} else {
  console.error(`The parts are ${[...PARTS.keys()].join(", ")}.`);
  process.exitCode = 1;
}
