import { mean } from "../../numeric/statistics.js";
import { feasibilityFirst } from "../../problem/quality.js";
import type { Attainment } from "../../scoring/front-frame.js";
import { duel, GOOD_ENOUGH_REGRET } from "../../scoring/scores.js";
import { TECHNIQUE_BY_ID, type TechniqueId } from "../../search/techniques/index.js";
import { LIBRARY_DEFAULT } from "../library-default.js";

export interface Entrant {
  technique: TechniqueId;
  /** Its predicted score. */
  prior: number;
  /** The work of one run. */
  cost: number;
}

export interface Standing extends Entrant {
  /** What each of its trial runs attained. */
  runs: readonly Attainment[];
  /** How often those runs beat the other techniques'; the prior if it has none. */
  observed: number;
  /** Both together. */
  score: number;
}

/** The prediction counts as this many runs. */
export const PRIOR_WEIGHT = 0.5;
/** Techniques tie if their observed scores are this close, after enough runs to mean it. With fewer, every duel must be a tie. */
const TIE_MARGIN = 0.005;
const LEAST_RUNS_TO_TIE = 3;
/** Among this many runs, a single poorer one is no ground for leaving the default. */
const RUNS_TO_EXCUSE_ONE = 5;

export function simplestFirst(a: { technique: TechniqueId }, b: { technique: TechniqueId }): number {
  return TECHNIQUE_BY_ID[a.technique].complexity - TECHNIQUE_BY_ID[b.technique].complexity;
}

export function didAsWellAs({ runs, observed }: Standing, other: Standing): boolean {
  return runs.length > 0 && observed >= other.observed - TIE_MARGIN;
}

export function alwaysTied({ runs }: Standing, other: Standing, spread: number): boolean {
  return runs.every((own) => other.runs.every((theirs) => duel(own, theirs, spread) === 0.5));
}

/** Against a technique that has not run, the priors stand in, so that scores stay on the scale of the whole set. */
export function standings(
  entrants: readonly Entrant[],
  runsOf: ReadonlyMap<TechniqueId, readonly Attainment[]>,
  spread: number,
): Standing[] {
  return entrants.map((entrant) => {
    const runs = runsOf.get(entrant.technique) ?? [];
    const winRates = entrants
      .filter((rival) => rival !== entrant)
      .map((rival) => {
        const duels = runs.flatMap(
          (own) => runsOf.get(rival.technique)?.map((other) => duel(own, other, spread)) ?? [],
        );
        return duels.length > 0 ? mean(duels) : Math.min(1, Math.max(0, 0.5 + entrant.prior - rival.prior));
      });
    const observed = runs.length > 0 ? mean(winRates) : entrant.prior;
    return {
      ...entrant,
      runs,
      observed,
      score: (PRIOR_WEIGHT * entrant.prior + runs.length * observed) / (PRIOR_WEIGHT + runs.length),
    };
  });
}

/** One that usually does worse than the default must win outright, since a few ties may be luck. */
export function mayWinByTie({ prior }: Entrant, table: readonly Entrant[]): boolean {
  return !table.some((other) => other.technique === LIBRARY_DEFAULT && other.prior > prior);
}

/** A change costs the user work, so the default needs less to count as tied. docs/selector.md gives the price in regret. */
function isWorthKeeping(standing: Standing, leader: Standing, spread: number): boolean {
  const { runs, observed } = standing;
  if (runs.length < LEAST_RUNS_TO_TIE) return runs.length > 0 && alwaysTied(standing, leader, spread);
  if (leader.observed - observed <= GOOD_ENOUGH_REGRET) return true;
  const beaten = runs.filter((own) => leader.runs.some((other) => duel(own, other, spread) < 0.5));
  return (
    runs.length >= RUNS_TO_EXCUSE_ONE && beaten.length <= 1 && runs.every(({ violation }) => violation === 0)
  );
}

/** Best first. Those that tie with the leader share its score, the simplest first; one that has not run cannot lead. */
export function finalOrder(table: readonly Standing[], spread: number): Standing[] {
  const [leader] = table.filter(({ runs }) => runs.length > 0).sort((a, b) => b.score - a.score);
  const isTied = (standing: Standing): boolean => {
    if (standing.technique === LIBRARY_DEFAULT) return isWorthKeeping(standing, leader, spread);
    if (!mayWinByTie(standing, table)) return false;
    return standing.runs.length >= LEAST_RUNS_TO_TIE
      ? didAsWellAs(standing, leader)
      : standing.runs.length >= leader.runs.length && alwaysTied(standing, leader, spread);
  };
  const front = table.filter((standing) => standing === leader || isTied(standing));
  const rest = table.filter((standing) => !front.includes(standing));
  return [
    ...front.sort(simplestFirst).map((standing) => ({ ...standing, score: leader.score })),
    ...rest
      .map((standing) => ({ ...standing, score: Math.min(standing.score, leader.score) }))
      .sort((a, b) => b.score - a.score),
  ];
}

/** What the confidence in a measured choice is calibrated from, each scaled to about ±1. */
export function trialSignals([chosen, ...others]: readonly Standing[], spread: number): number[] {
  const raced = others.filter(({ runs }) => runs.length > 0);
  const [best] = [chosen, ...raced].flatMap(({ runs }) => runs).sort(feasibilityFirst);
  const asGoodAsAny = mean(chosen.runs.map((run) => Number(duel(run, best, spread) >= 0.5)));
  const lead = chosen.observed - Math.max(...raced.map(({ observed }) => observed));
  return [
    2 * asGoodAsAny - 1,
    Math.min(2, 3 * (lead + GOOD_ENOUGH_REGRET) * Math.sqrt(chosen.runs.length)),
    Math.log(chosen.runs.length) - 1,
    2 * (raced.length / others.length) - 1,
  ];
}
