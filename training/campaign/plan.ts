import { budgetForEffort } from "../../src/search/optimizers/effort.js";
import { engineLabel } from "../../src/search/optimizers/index.js";
import type { Findings } from "../../src/store/measurements.js";
import { PAPER_TECHNIQUE_IDS } from "../../src/search/techniques/index.js";
import type { Instance } from "../benchmarks/instance.js";
import { surveyTasks } from "./surveys.js";
import type { RunTask, WorkUnit } from "./work-unit.js";

export interface CampaignSettings {
  runs: number;
  efforts: readonly number[];
}

/** Short runs travel together, up to about the length of one long run, to keep messages and writes few. */
const EVALUATIONS_PER_UNIT = 400_000;

/** The work on an instance that the stored findings do not cover. */
export function planUnits(
  { record, definition }: Instance,
  stored: Findings,
  settings: CampaignSettings,
): WorkUnit[] {
  const { fingerprint, optimizer, variables } = record;
  const units: WorkUnit[] = [];
  const surveys = surveyTasks(record, settings.efforts).filter(
    (task) => !stored.surveys.some(({ kind, version }) => kind === task.kind && version === task.version),
  );
  if (surveys.length > 0) units.push({ fingerprint, definition, optimizer, surveys, runs: [] });

  const done = new Set(stored.runs.filter(({ engine }) => engine === engineLabel(optimizer)).map(runKey));
  const budgets = new Set(settings.efforts.map((effort) => budgetForEffort(optimizer, variables, effort)));
  const missing = [...budgets]
    .flatMap((budget) =>
      PAPER_TECHNIQUE_IDS.flatMap((technique) =>
        Array.from({ length: settings.runs }, (_, number) => ({ budget, technique, number })),
      ),
    )
    .filter((task) => !done.has(runKey(task)));

  let room = 0;
  for (const task of missing) {
    if (task.budget > room) {
      units.push({ fingerprint, definition, optimizer, surveys: [], runs: [] });
      room = EVALUATIONS_PER_UNIT;
    }
    units[units.length - 1].runs.push(task);
    room -= task.budget;
  }
  return units;
}

export function unitEvaluations({ runs }: WorkUnit): number {
  return runs.reduce((total, { budget }) => total + budget, 0);
}

function runKey({ budget, technique, number }: RunTask): string {
  return `${budget} ${technique} ${number}`;
}
