import { hasSeveralObjectives } from "../src/advice/model.js";
import { groupBy } from "../src/numeric/group-by.js";
import { Random } from "../src/numeric/random.js";
import { InputError } from "../src/text/input-error.js";
import { DISTORTION_IDS } from "./benchmarks/distortions.js";
import { type Instance, withDistance, withDistortion } from "./benchmarks/instance.js";
import { readProblemFolder } from "./benchmarks/problem-folder.js";
import { type SuiteId, type SuiteOptions, SUITES } from "./benchmarks/suites.js";
import { checkChoices } from "./check-choices.js";

export interface Selection extends SuiteOptions {
  /** Built-in suites; "none" for only the folders. */
  suites?: string[];
  problems?: string[];
  /** Folders of models that are each given a second objective. */
  secondObjective?: string[];
  /** Folders of models that are each distorted to behave like a simulator. */
  distorted?: string[];
  /** Keeps at most this many instances of each suite, evenly spread. */
  limit?: number;
  /** Leaves out instances with more variables and constraints together. */
  maxSize?: number;
}

/** Runs on altered models are dear, and near copies teach little. */
const MOST_ALTERED_PER_FAMILY = 3;
/** Distortion makes each variable and constraint cost a sine, so larger models would take most of a campaign. */
const LARGEST_DISTORTED = 36;

export function selectInstances(selection: Selection, say: (line: string) => void): Instance[] {
  const { suites = Object.keys(SUITES), problems = [], limit = Infinity, maxSize = Infinity } = selection;
  const read = (folder: string): Instance[] =>
    readProblemFolder(folder, (path, reason) => say(`Skipping ${path}: ${reason}`));
  const fits = (instance: Instance): boolean => sizeOf(instance) <= maxSize;
  const familiesIn = (folders: string[] = [], largest = Infinity): Instance[][] =>
    groupBy(
      folders
        .flatMap(read)
        .filter(
          (model) => sizeOf(model) <= Math.min(maxSize, largest) && !hasSeveralObjectives(model.record),
        ),
      ({ record }) => record.family,
    ).map((family) => thin(family, MOST_ALTERED_PER_FAMILY));
  const instances = [
    ...checkChoices("suite", suites, [...Object.keys(SUITES), "none"])
      .filter((suite) => suite !== "none")
      .flatMap((suite) => thin(SUITES[suite as SuiteId](selection), limit)),
    ...problems.flatMap(read),
    ...familiesIn(selection.secondObjective).flat().map(withDistance),
    ...familiesIn(selection.distorted, LARGEST_DISTORTED).flatMap(distortFamily),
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

function sizeOf({ record }: Instance): number {
  return record.variables + record.constraints;
}

/** Three copies, each distorted in another way. The family's name says which, so other families do not change them. */
function distortFamily(family: readonly Instance[]): Instance[] {
  return new Random(family[0].record.family)
    .shuffle([...DISTORTION_IDS])
    .slice(0, MOST_ALTERED_PER_FAMILY)
    .map((distortion, at) => withDistortion(family[at % family.length], distortion));
}

function thin<Item>(items: readonly Item[], limit: number): Item[] {
  const count = Math.min(limit, items.length);
  return Array.from(
    { length: count },
    (_, index) => items[Math.floor(((index + 0.5) * items.length) / count)],
  );
}
