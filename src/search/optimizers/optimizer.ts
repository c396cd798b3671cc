import type { ProblemShape } from "../../problem/problem.js";
import type { Search } from "../../problem/search.js";
import type { Population } from "../population/population.js";
import type { Run } from "../run.js";
import type { Selection } from "../techniques/technique.js";

export interface Optimizer<Id extends string = string> {
  id: Id;
  /** Raise it whenever the same seed would give another run, so that stored runs are not reused. */
  version: number;
  name: string;
  /** Its settings in brief, for exports. */
  settings: string;
  /** How it makes children, in sentences for a user. */
  description: string;
  /** Real genes are rounded for evaluation where a variable is whole, and are random keys for a permutation; exact genes hold the variables' own values. */
  genes: "real" | "exact";
  /** "pooled" if parents and children always compete all together; else the technique decides. */
  selection: Selection;
  /** The others are refused for a problem with several objectives. */
  takesSeveralObjectives?: boolean;
  /** The paper's budget for this kind of optimiser. */
  fullBudget: { evaluations: number; perVariable: boolean };
  /** The size of the first population, given the evaluations that are not set aside for repair. */
  populationSize(shape: ProblemShape, evaluations: number): number;
  /** The size that its population may reach, if it grows. */
  largestPopulation?(shape: ProblemShape): number;
  /** Roughly the nanoseconds that it adds to each evaluation, beyond the paper's DE. */
  overhead?(shape: ProblemShape): number;
  start(run: Run, population: Population): Breeder;
}

/** An optimiser's state during one run. */
export interface Breeder {
  /** Makes and evaluates the first parents. An optimiser may ignore the wish for feasible ones. */
  populate(wantsFeasible: boolean): Search<void>;
  /** Is told once the first parents are ranked, and whether known points are among them. */
  begin?(hasKnownPoints: boolean): void;
  /** Writes the genes of at least one child and at most `most`, and returns how many. */
  propose(most: number): number;
  /** Chooses the next parents, once the technique has ranked parents and children. */
  select(selection: Selection): void;
}

/** The paper's population, which is also the least budget that we compare techniques on. */
export const PAPER_POPULATION = 100;
export const CONTINUOUS_BUDGET = { evaluations: 20_000, perVariable: true };

/** That is 32 MB for each table of genes and bodies. */
const MOST_POPULATION_VALUES = 4_000_000;

/** Caps a size that grows with the problem, so that the population of a very large one still fits in memory. */
export function affordableSize({ variables, constraints }: ProblemShape, size: number): number {
  return Math.min(
    size,
    Math.max(PAPER_POPULATION, Math.floor(MOST_POPULATION_VALUES / (variables.length + constraints.length))),
  );
}
