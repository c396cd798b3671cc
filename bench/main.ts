// npm run bench [-- PART... | -- quality FLAG... | -- fidelity FLAG... | -- soak FLAG...]
import { cpus } from "node:os";
import { InputError } from "../src/text/input-error.js";
import { benchEngine } from "./engine.js";
import { benchFidelity } from "./fidelity.js";
import { benchLatency } from "./latency.js";
import { benchLoad } from "./load.js";
import { benchLocked } from "./locked.js";
import { benchNoise } from "./noise/noise.js";
import { benchNsga2 } from "./nsga2.js";
import { benchPython } from "./python.js";
import { benchProfile } from "./profile.js";
import { benchQuality } from "./quality.js";
import { benchRepair } from "./repair.js";
import { benchScaling } from "./scaling.js";
import { benchSessions } from "./sessions.js";
import { benchSoak } from "./soak/soak.js";
import { benchWorkers } from "./workers.js";

const PARTS = new Map<string, () => unknown>([
  ["engine", benchEngine],
  ["nsga2", benchNsga2],
  ["repair", benchRepair],
  ["workers", benchWorkers],
  ["latency", benchLatency],
  ["scaling", benchScaling],
  ["load", benchLoad],
  ["locked", benchLocked],
  ["sessions", benchSessions],
  ["python", benchPython],
  ["noise", benchNoise],
]);

/** These take long and have flags, so each runs alone, and only when it is named. */
const LONG_PARTS = new Map([
  ["quality", benchQuality],
  ["fidelity", benchFidelity],
  ["profile", benchProfile],
  ["soak", benchSoak],
]);

async function bench(words: readonly string[]): Promise<void> {
  const longPart = LONG_PARTS.get(words[0]);
  if (!longPart && !words.every((name) => PARTS.has(name))) {
    const [quick, long] = [PARTS, LONG_PARTS].map((parts) => [...parts.keys()].join(", "));
    throw new InputError(`The parts are ${quick}; and, each alone with its flags, ${long}.`);
  }
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
  if (longPart) return longPart(words.slice(1));
  for (const name of words.length > 0 ? words : PARTS.keys()) await PARTS.get(name)?.();
}

try {
  await bench(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
