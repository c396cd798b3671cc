import { Random } from "../../src/numeric/random.js";
import type { Problem } from "../../src/problem/problem.js";
import type { Quality } from "../../src/problem/quality.js";
import { runSearch } from "../../src/problem/search.js";
import { duel } from "../../src/scoring/scores.js";
import { evolve } from "../../src/search/evolve.js";
import { defaultOptimizer, type OptimizerId, OPTIMIZERS } from "../../src/search/optimizers/index.js";
import { landscapeAware } from "../../src/search/techniques/landscape-aware.js";
import type { Readings } from "../../src/search/techniques/landscape-aware/readings.js";
import {
  CANDIDATE_IDS,
  type CandidateId,
  OPEN_STAGES,
  type Policy,
  startSwitching,
} from "../../src/search/techniques/landscape-aware/switching.js";
import type { Technique } from "../../src/search/techniques/technique.js";

/** A moment of a run, and how each candidate fared from there to the end. */
export interface Rollout {
  readings: Readings;
  /** Wins less losses against the other candidates, in the order of `CANDIDATE_IDS`. */
  netWins: number[];
}

const EVALUATIONS_PER_VARIABLE = [200, 600, 2000, 2000];
const LEAST_BUDGET = 2000;
const SWITCHING_CHANCE = 0.15;

/** Runs under random techniques up to a random stage, then replays that run once with each candidate from there. */
export function rollOut(problem: Problem, seed: number): Rollout | undefined {
  const { variables } = problem;
  const random = new Random("rollout", seed);
  const optimizerIds: OptimizerId[] = [defaultOptimizer({ variables }), "scipy-de", "pymoo-ga", "lshade"];
  const optimizer = OPTIMIZERS[random.pick(optimizerIds)];
  const budget = Math.max(LEAST_BUDGET, random.pick(EVALUATIONS_PER_VARIABLE) * variables.length);
  // Early choices matter most, so they are drawn more often.
  const history = randomHistory(Math.min(random.below(OPEN_STAGES), random.below(OPEN_STAGES)), random);

  let readings: Readings | undefined;
  const outcomes = CANDIDATE_IDS.map((candidate) => {
    const policy: Policy = (current, stage) => {
      if (stage < history.length) return history[stage];
      readings ??= current;
      return candidate;
    };
    const technique: Technique = { ...landscapeAware, start: (run) => startSwitching(run, policy) };
    const plan = { optimizer, technique, budget, random: new Random("run", seed) };
    return runSearch(evolve(problem, plan), problem).best;
  });
  return readings && { readings, netWins: outcomes.map((own) => netWins(own, outcomes)) };
}

function randomHistory(stages: number, random: Random): CandidateId[] {
  let current = random.pick(CANDIDATE_IDS);
  return Array.from({ length: stages }, () => {
    if (random.next() < SWITCHING_CHANCE) current = random.pick(CANDIDATE_IDS);
    return current;
  });
}

function netWins(own: Quality, all: Quality[]): number {
  return all.reduce((total, other) => total + 2 * duel(own, other, 1) - 1, 0);
}
