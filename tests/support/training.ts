import { PAPER_TECHNIQUE_IDS } from "../../src/search/techniques/index.js";
import type { Instance } from "../../training/benchmarks/instance.js";
import { type CampaignSettings, planUnits } from "../../training/campaign/plan.js";
import performUnit from "../../training/campaign/work-unit.js";
import { withStore } from "./database.js";

export const NO_FINDINGS = { surveys: [], runs: [] };

export const campaignSettings = (settings: Partial<CampaignSettings> = {}): CampaignSettings => ({
  runs: 1,
  efforts: [200],
  optimizers: ["paper"],
  techniques: PAPER_TECHNIQUE_IDS,
  ...settings,
});

/** What a campaign finds on one instance, on this thread. */
export function measureInstance(instance: Instance, settings?: Partial<CampaignSettings>) {
  const findings = planUnits(instance, NO_FINDINGS, campaignSettings(settings)).map(({ unit }) =>
    performUnit(unit),
  );
  return { surveys: findings.flatMap(({ surveys }) => surveys), runs: findings.flatMap(({ runs }) => runs) };
}

/** A training of a few seconds, which leaves the shipped results out. */
export const SMALL_TRAINING = [
  "train",
  "--fresh",
  "--suites",
  "cec2010,generated",
  "--limit",
  "3",
  "--optimizers",
  "paper",
  "--techniques",
  "paper",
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
