import type { Values } from "../../problem/problem.js";

/** How solutions compare: the lower `major` wins, and between equal ones the lower `minor`. */
export interface SortKeys {
  major: Float64Array;
  minor: Float64Array;
}

/** One generation: the current population in the first `parents` places, then its children up to `count`. */
export interface Generation extends Values {
  parents: number;
  count: number;
  /** The share of the budget that has been spent. */
  progress: number;
}

/** Writes the keys of a generation's solutions. Undefined ones must come last, tied with one another. */
export type Ranker = (generation: Generation, keys: SortKeys) => void;

export interface Technique<Id extends string = string> {
  id: Id;
  name: string;
  description: string;
  /** A solution's key depends on all the others, so DE pools parents and children instead of pairing them. */
  ranksWholePopulation?: boolean;
  /** The GA starts from a feasible population. */
  startsFeasible?: boolean;
  /** Allocates what one run needs, for generations of at most `capacity` solutions. */
  createRanker(capacity: number): Ranker;
}
