import { hasSeveralObjectives } from "../src/advice/model.js";
import { groupBy } from "../src/numeric/group-by.js";
import { InputError } from "../src/text/input-error.js";
import { type Instance, withDistance } from "./benchmarks/instance.js";
import { readProblemFolder } from "./benchmarks/problem-folder.js";
import { type SuiteId, type SuiteOptions, SUITES } from "./benchmarks/suites.js";
import { checkChoices } from "./check-choices.js";

export interface Selection extends SuiteOptions {
  /** Built-in suites; "none" for only the folders. */
  suites?: string[];
  problems?: string[];
  /** Folders of models that are each given a second objective. */
  secondObjective?: string[];
  /** Keeps at most this many instances of each suite, evenly spread. */
  limit?: number;
  /** Leaves out instances with more variables and constraints together. */
  maxSize?: number;
}

/** Runs with several objectives are dear, and near copies teach little. */
const MOST_WITH_SECOND_OBJECTIVE_PER_FAMILY = 3;

export function selectInstances(selection: Selection, say: (line: string) => void): Instance[] {
  const { suites = Object.keys(SUITES), problems = [], limit = Infinity, maxSize = Infinity } = selection;
  const read = (folder: string): Instance[] =>
    readProblemFolder(folder, (path, reason) => say(`Skipping ${path}: ${reason}`));
  const fits = ({ record }: Instance): boolean => record.variables + record.constraints <= maxSize;
  const singles = (selection.secondObjective ?? [])
    .flatMap(read)
    .filter((model) => fits(model) && !hasSeveralObjectives(model.record));
  const instances = [
    ...checkChoices("suite", suites, [...Object.keys(SUITES), "none"])
      .filter((suite) => suite !== "none")
      .flatMap((suite) => thin(SUITES[suite as SuiteId](selection), limit)),
    ...problems.flatMap(read),
    ...groupBy(singles, ({ record }) => record.family)
      .flatMap((family) => thin(family, MOST_WITH_SECOND_OBJECTIVE_PER_FAMILY))
      .map(withDistance),
  ];
  const names = new Set<string>();
  const firstWith = new Map<string, string>();
  return instances.filter(fits).filter(({ record: { name, fingerprint } }) => {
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
