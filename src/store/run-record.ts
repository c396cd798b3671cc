import { groupBy } from "../numeric/group-by.js";
import { type OptimizerId, OPTIMIZERS } from "../search/optimizers/index.js";
import type { RunOutcome } from "../search/run.js";
import { TECHNIQUE_BY_ID, type TechniqueId } from "../search/techniques/index.js";

/** What the repeated runs of a series on one instance share. The ids are in the catalogue only if it is current. */
export interface Series {
  optimizer: OptimizerId;
  optimizerVersion: number;
  technique: TechniqueId;
  techniqueVersion: number;
  budget: number;
}

export interface RunKey extends Series {
  /** Counts from 0, and seeds the run. */
  number: number;
}

export interface RunRecord extends RunKey, RunOutcome {}

/** Runs from this number on are trials. Advice that rests on them is judged on the runs below it, which it never saw. */
export const FIRST_TRIAL_RUN = 1_000_000;

export function isScoredRun(run: RunKey): boolean {
  return run.number < FIRST_TRIAL_RUN && isCurrentSeries(run);
}

export function currentSeries(optimizer: OptimizerId, technique: TechniqueId, budget: number): Series {
  return {
    optimizer,
    optimizerVersion: OPTIMIZERS[optimizer].version,
    technique,
    techniqueVersion: TECHNIQUE_BY_ID[technique].version,
    budget,
  };
}

/** Whether today's code would give these runs. */
export function isCurrentSeries({
  optimizer,
  optimizerVersion,
  technique,
  techniqueVersion,
}: Series): boolean {
  return (
    optimizer in OPTIMIZERS &&
    technique in TECHNIQUE_BY_ID &&
    optimizerVersion === OPTIMIZERS[optimizer].version &&
    techniqueVersion === TECHNIQUE_BY_ID[technique].version
  );
}

export function seriesOf({
  optimizer,
  optimizerVersion,
  technique,
  techniqueVersion,
  budget,
}: Series): Series {
  return { optimizer, optimizerVersion, technique, techniqueVersion, budget };
}

export function groupBySeries(runs: readonly RunRecord[]): RunRecord[][] {
  return groupBy(
    runs,
    (run) =>
      `${run.optimizer} ${run.optimizerVersion} ${run.technique} ${run.techniqueVersion} ${run.budget}`,
  );
}

/** Spelt out, because spreading the series is many times slower, and there are runs by the million. */
export function runRecord(series: Series, number: number, { final, best }: RunOutcome): RunRecord {
  const { optimizer, optimizerVersion, technique, techniqueVersion, budget } = series;
  return { optimizer, optimizerVersion, technique, techniqueVersion, budget, number, final, best };
}
