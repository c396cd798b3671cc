import { mean } from "../numeric/statistics.js";
import {
  type PerTechnique,
  perTechnique,
  type TechniqueId,
  techniquesOf,
} from "../search/techniques/index.js";
import type { Quality } from "../problem/quality.js";
import type { RunOutcome } from "../search/run.js";

export interface RunStatistics {
  /** The share of runs that are feasible. */
  successRate: number;
  /** Of the feasible runs, minimised; NaN with none. */
  meanObjective: number;
  meanViolation: number;
}

export interface PaperVerdict extends RunStatistics {
  rank: number;
  success: boolean;
}

const RELIABLE_RATE = 0.5;
/** The paper's 0.1, with room for rounding: 0.5 − 0.4 is within it, and so is 0.4 − 0.3. */
const SUCCESS_MARGIN = 0.1 + 1e-12;

export function summarizeRuns(runs: readonly Quality[]): RunStatistics {
  const feasible = runs.filter(({ violation }) => violation === 0);
  return {
    successRate: feasible.length / runs.length,
    meanObjective: mean(feasible.map(({ objective }) => objective)),
    meanViolation: mean(runs.map(({ violation }) => violation)),
  };
}

/** The paper's rank and success of each technique on one instance, from the runs' final populations. */
export function paperVerdicts<Id extends TechniqueId>(
  runs: PerTechnique<readonly RunOutcome[], Id>,
): PerTechnique<PaperVerdict, Id> {
  const ids = techniquesOf(runs);
  const statistics = perTechnique(ids, (id) => summarizeRuns(runs[id].map(({ final }) => final)));
  const all = ids.map((id) => statistics[id]);
  return perTechnique(ids, (id) => ({
    ...statistics[id],
    rank: 1 + all.filter((other) => outranks(other, statistics[id])).length,
    success: succeeds(statistics[id], all),
  }));
}

function outranks(first: RunStatistics, second: RunStatistics): boolean {
  if (first.successRate !== second.successRate) return first.successRate > second.successRate;
  const measure = first.successRate > 0 ? "meanObjective" : "meanViolation";
  return Math.round(1000 * first[measure]) < Math.round(1000 * second[measure]);
}

function succeeds(own: RunStatistics, all: readonly RunStatistics[]): boolean {
  const reliable = all.filter(({ successRate }) => successRate >= RELIABLE_RATE);
  if (reliable.length === 0) {
    return own.meanViolation - Math.min(...all.map(({ meanViolation }) => meanViolation)) <= SUCCESS_MARGIN;
  }
  const best = reliable.reduce((a, b) => (b.meanObjective < a.meanObjective ? b : a));
  return own.successRate >= RELIABLE_RATE
    ? own.meanObjective - best.meanObjective <= SUCCESS_MARGIN
    : best.successRate - own.successRate <= SUCCESS_MARGIN;
}
