import { InputError } from "../src/text/input-error.js";
import type { Instance } from "./benchmarks/instance.js";
import { readProblemFolder } from "./benchmarks/problem-folder.js";
import { type SuiteId, type SuiteOptions, SUITES } from "./benchmarks/suites.js";
import { checkChoices } from "./check-choices.js";

export interface Selection extends SuiteOptions {
  /** Built-in suites; "none" for only the folders. */
  suites?: string[];
  problems?: string[];
  /** Keeps at most this many instances of each suite, evenly spread. */
  limit?: number;
  /** Leaves out instances with more variables and constraints together. */
  maxSize?: number;
}

export function selectInstances(selection: Selection, say: (line: string) => void): Instance[] {
  const { suites = Object.keys(SUITES), problems = [], limit = Infinity, maxSize = Infinity } = selection;
  const instances = [
    ...checkChoices("suite", suites, [...Object.keys(SUITES), "none"])
      .filter((suite) => suite !== "none")
      .flatMap((suite) => thin(SUITES[suite as SuiteId](selection), limit)),
    ...problems.flatMap((folder) =>
      readProblemFolder(folder, (path, reason) => say(`Skipping ${path}: ${reason}`)),
    ),
  ];
  const names = new Set<string>();
  const firstWith = new Map<string, string>();
  return instances.filter(({ record: { name, fingerprint, variables, constraints } }) => {
    if (variables + constraints > maxSize) return false;
    const twin = firstWith.get(fingerprint);
    if (twin !== undefined) {
      say(`Skipping ${name}: it is the same problem as ${twin}`);
      return false;
    }
    if (names.has(name)) throw new InputError(`two different problems are called ${name}; rename one`);
    names.add(name);
    firstWith.set(fingerprint, name);
    return true;
  });
}

function thin<Item>(items: readonly Item[], limit: number): Item[] {
  const count = Math.min(limit, items.length);
  return Array.from(
    { length: count },
    (_, index) => items[Math.floor(((index + 0.5) * items.length) / count)],
  );
}
