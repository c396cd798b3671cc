import { type Attainment, judgeAmong } from "../../scoring/front-frame.js";
import type { TechniqueId } from "../../search/techniques/index.js";
import { LIBRARY_DEFAULT } from "../library-default.js";
import type { Allowance } from "./allowance.js";
import {
  alwaysTied,
  type Entrant,
  mayWinByTie,
  simplestFirst,
  type Standing,
  standings,
} from "./standings.js";

export interface TrialSlot {
  technique: TechniqueId;
  /** Counts the technique's trial runs from 0. */
  number: number;
}

/** Asks for a round of runs at a time, and is told what each attained. */
export type Race<Result> = Generator<TrialSlot[], Result, Attainment[]>;

/** The rest is kept for telling the leaders apart. */
const FIRST_ROUND_SHARE = 0.7;
/** A technique stays in while it is less than this, over the root of its runs, behind the leader. */
const MARGIN = 0.3;
const MOST_RUNS = 10;
/** The outcome is plain once the leader stands alone after this many runs, or has only tied with its rivals in this many. */
const RUNS_TO_CONFIRM = 3;
const RUNS_TO_TIE = 5;
/** One tie with the leader may be luck. */
const RUNS_TO_BE_TWIN = 2;

export function canRace(entrants: readonly Entrant[], allowance: Allowance): boolean {
  return entrants.length >= 2 && allowance.covers(entrants.slice(0, 2));
}

/**
 * Races the entrants, the most promising first: one run each of as many as fit, then more of those
 * that could still be the best. Call it only if `canRace`.
 */
export function* race(entrants: readonly Entrant[], allowance: Allowance, spread: number): Race<Standing[]> {
  const runs = new Map(entrants.map(({ technique }) => [technique, [] as Attainment[]]));
  let round = entrants.slice(0, 2);
  // The default comes third, as it cannot be kept without a run. In second place it cost regret.
  const isDefault = ({ technique }: Entrant): number => Number(technique === LIBRARY_DEFAULT);
  for (const entrant of entrants.slice(2).sort((a, b) => isDefault(b) - isDefault(a)))
    if (allowance.covers([...round, entrant], FIRST_ROUND_SHARE)) round.push(entrant);

  const tableBy = (judge: (run: Attainment) => Attainment): Standing[] =>
    standings(entrants, new Map([...runs].map(([technique, own]) => [technique, own.map(judge)])), spread);
  let frame = { runs: 0, judge: judgeAmong([]) };
  for (;;) {
    allowance.spend(round);
    const reached = yield round.map(({ technique }) => ({
      technique,
      number: runs.get(technique)?.length ?? 0,
    }));
    round.forEach(({ technique }, at) => runs.get(technique)?.push(reached[at]));
    const all = [...runs.values()].flat();
    // A new frame means judging every front again, which with many objectives costs more than the runs did.
    if (all.length >= 2 * frame.runs) frame = { runs: all.length, judge: judgeAmong(all) };
    const table = tableBy(frame.judge);
    round = [];
    for (const entrant of inDoubt(table, spread))
      if (allowance.covers([...round, entrant])) round.push(entrant);
    if (round.length === 0) return frame.runs === all.length ? table : tableBy(judgeAmong(all));
  }
}

/** Those for which another run could change the advice, the most promising first. */
function inDoubt(table: readonly Standing[], spread: number): Standing[] {
  const [leader, ...others] = table.filter(({ runs }) => runs.length > 0).sort((a, b) => b.score - a.score);
  const close = others.filter(({ score, runs }) => leader.score - score < MARGIN / Math.sqrt(runs.length));
  const twins = close.filter((standing) => alwaysTied(standing, leader, spread));
  // Of those that have only ever tied with the leader, just the simplest could be advised.
  const [simplestTwin] = [leader, ...twins.filter((twin) => mayWinByTie(twin, table))].sort(simplestFirst);
  const rivals = close.filter(
    (standing) => !twins.includes(standing) || standing.runs.length < RUNS_TO_BE_TWIN,
  );
  const enough = rivals.length > 0 ? MOST_RUNS : close.length > 0 ? RUNS_TO_TIE : RUNS_TO_CONFIRM;
  return [...new Set([leader, simplestTwin, ...rivals])].filter(({ runs }) => runs.length < enough);
}
