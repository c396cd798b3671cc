import { withStore } from "./database.js";

/** A training of a few seconds, which leaves the shipped results out. */
export const SMALL_TRAINING = [
  "train",
  "--fresh",
  "--suites",
  "cec2010,generated",
  "--limit",
  "3",
  "--runs",
  "6",
  "--budget",
  "4000",
];

/** Every stored survey and run, by instance name. */
export const storedFindings = (database: string) =>
  withStore(database, async ({ measurements }) => {
    const instances = await measurements.listInstances();
    return Object.fromEntries(
      await Promise.all(
        instances.map(async ({ name, fingerprint }) => [name, await measurements.readFindings(fingerprint)]),
      ),
    );
  });

export const storedRuns = async (database: string) =>
  Object.values<any>(await storedFindings(database)).flatMap(({ runs }) => runs);

export const activeModelId = (database: string) => withStore(database, ({ models }) => models.activeId());
