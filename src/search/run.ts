import type { Random } from "../numeric/random.js";
import type { Problem } from "../problem/problem.js";
import type { Technique } from "./techniques/technique.js";

export const POPULATION_SIZE = 100;

/** A point's minimised objective and its violation; both are Infinity if it is undefined. */
export interface Quality {
  objective: number;
  violation: number;
}

export interface RunOutcome {
  /** The best member of the final population, which the paper judges. */
  final: Quality;
  /** The best point ever seen, which a user would keep. */
  best: Quality;
}

export interface RunResult extends RunOutcome {
  bestPoint: Float64Array;
  evaluations: number;
}

export interface RunOptions {
  technique: Technique;
  /** Evaluations to spend; at least one population's worth. */
  budget: number;
  random: Random;
  /** Called after each batch of evaluations. `best` is overwritten as the run goes on. */
  onProgress?: (evaluations: number, best: Readonly<Quality>) => void;
}

export interface Optimizer {
  name: string;
  /** Names the algorithm's version and settings. Change it with either, so that stored runs are not reused. */
  engine: string;
  /** The paper's budget for a problem with this many variables. */
  paperBudget(variables: number): number;
  run(problem: Problem, options: RunOptions): RunResult;
}
