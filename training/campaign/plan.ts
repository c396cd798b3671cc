import { hasSeveralObjectives, REAL_SOURCE } from "../../src/advice/model.js";
import { budgetForEffort } from "../../src/search/optimizers/effort.js";
import { TECHNIQUE_BY_ID, type TechniqueId } from "../../src/search/techniques/index.js";
import type { Findings } from "../../src/store/measurements.js";
import { currentSeries, isCurrentSeries, type RunKey } from "../../src/store/run-record.js";
import type { Instance } from "../benchmarks/instance.js";
import { type OptimizerChoice, optimizersFor } from "./contenders.js";
import { storedFrame } from "./frames.js";
import { type SurveyTask, surveyTasks } from "./surveys.js";
import type { WorkUnit } from "./work-unit.js";

export interface CampaignSettings {
  runs: number;
  efforts: readonly number[];
  optimizers: readonly OptimizerChoice[];
  techniques: readonly TechniqueId[];
}

/** A unit, and what decides its turn. */
export interface PlannedUnit {
  unit: WorkUnit;
  effort: number;
  source: string;
  /** The number of its runs. Surveys go with the first. */
  round: number;
}

/** Short runs travel together, up to about the length of one long run, to keep messages and writes few. */
const EVALUATIONS_PER_UNIT = 400_000;

/** The work on an instance that the stored findings do not cover. */
export function planUnits(
  { record, definition }: Instance,
  stored: Findings,
  settings: CampaignSettings,
): PlannedUnit[] {
  const { fingerprint, source, variables } = record;
  const optimizers = optimizersFor(record, settings.optimizers);
  const isNewSurvey = firstSighting(stored.surveys, ({ kind, version }: SurveyTask) => `${kind} ${version}`);
  const isNewRun = firstSighting(
    stored.runs.filter(isCurrentSeries),
    ({ optimizer, technique, budget, number }: RunKey) => `${optimizer} ${technique} ${budget} ${number}`,
  );
  const techniques = settings.techniques.filter(
    (id) => !(hasSeveralObjectives(record) && TECHNIQUE_BY_ID[id].needsOneObjective),
  );
  const frame = storedFrame(stored);
  const planned: PlannedUnit[] = [];
  for (const effort of settings.efforts.toSorted((a, b) => a - b)) {
    const add = (round: number, surveys: SurveyTask[], runs: RunKey[]): void => {
      planned.push({ unit: { fingerprint, definition, surveys, runs, frame }, effort, source, round });
    };
    const surveys = optimizers
      .flatMap((optimizer) => surveyTasks({ ...record, optimizer }, effort))
      .filter(isNewSurvey);
    if (surveys.length > 0) add(0, surveys, []);

    const series = optimizers.flatMap((optimizer) =>
      techniques.map((technique) =>
        currentSeries(optimizer, technique, budgetForEffort(optimizer, variables, effort)),
      ),
    );
    for (let number = 0; number < settings.runs; number++) {
      const missing = series.map((own) => ({ number, ...own })).filter(isNewRun);
      for (const runs of bundle(missing)) add(number, [], runs);
    }
  }
  return planned;
}

/** The order that leaves most to learn from if the campaign is cut short: cheap before dear, real before made up. */
export function byUsefulness(a: PlannedUnit, b: PlannedUnit): number {
  return a.effort - b.effort || sourceRank(a.source) - sourceRank(b.source) || a.round - b.round;
}

export function unitEvaluations({ runs }: WorkUnit): number {
  return runs.reduce((total, { budget }) => total + budget, 0);
}

function sourceRank(source: string): number {
  if (source === REAL_SOURCE) return 0;
  return source === "generated" ? 2 : 1;
}

/** A filter that passes each task once, and none that is done. */
function firstSighting<Task>(
  done: readonly NoInfer<Task>[],
  keyOf: (task: Task) => string,
): (task: Task) => boolean {
  const seen = new Set(done.map(keyOf));
  return (task) => seen.size < seen.add(keyOf(task)).size;
}

function bundle(runs: readonly RunKey[]): RunKey[][] {
  const bundles: RunKey[][] = [];
  let room = 0;
  for (const run of runs) {
    if (run.budget > room) {
      bundles.push([]);
      room = EVALUATIONS_PER_UNIT;
    }
    bundles[bundles.length - 1].push(run);
    room -= run.budget;
  }
  return bundles;
}
