import type { ProblemShape, Values } from "../../problem/problem.js";
import type { Search } from "../../problem/search.js";
import type { Run } from "../run.js";

/** How solutions compare: the lower `major` wins, and between equal ones the lower `minor`. */
export interface SortKeys {
  major: Float64Array;
  minor: Float64Array;
}

/**
 * One generation: the current population in the first `parents` places, then its children up to `count`.
 * `bodies` is empty unless the technique reads them.
 */
export interface Generation extends Omit<Required<Values>, "laterObjectives"> {
  /** A column for each objective, of which `objective` is the first. */
  readonly objectives: readonly Float64Array[];
  /** The normalised violation, kept with each solution once a technique has worked it out; NaN until then. */
  readonly normalized: Float64Array;
  readonly parents: number;
  readonly count: number;
  /** The share of the budget that has been spent. */
  readonly progress: number;
}

/** A generation whose children may still be changed. */
export interface Children extends Generation {
  readonly childPoints: Float64Array;
  readonly parentOf: Int32Array;
  /** Puts the point at `index` of an evaluated batch in a child's place. It must have the child's permutations. */
  replaceChild(child: number, points: Float64Array, values: Required<Values>, index: number): void;
}

/** Whether each child competes with its own parent, or, as a key that depends on the others needs, all compete together. */
export type Selection = "pairwise" | "pooled";

/** A technique's state during one run. */
export interface Handler {
  /**
   * Says how the constraints count, and has the run's ranker write the keys. Undefined solutions must come last, tied.
   * The first call has the first population, and no children.
   */
  rank(generation: Generation, keys: SortKeys): Selection;
  /** Improves evaluated children before they are ranked. What it evaluates counts against the budget. */
  repair?(children: Children): Search<void>;
}

export interface Technique<Id extends string = string> {
  id: Id;
  /** Raise it whenever the same seed would give another run, so that stored runs are not reused. */
  version: number;
  name: string;
  description: string;
  /** How much a user must add to an optimiser, from 0 for what libraries do already. Of techniques that tie, the lowest is advised. */
  complexity: number;
  /** It compares objectives by itself, and not through the ranker, or its rules were learnt with one. */
  needsOneObjective?: boolean;
  /** It always asks for pooled selection. */
  ranksWholePopulation?: boolean;
  /** The paper's GA starts from a feasible population. */
  startsFeasible?: boolean;
  /** It needs each constraint's value, and not only the violation. */
  readsBodies?: boolean;
  /** The share of the budget that it may spend on evaluations of its own. */
  repairShare?: number;
  /** Roughly the nanoseconds that it adds to each evaluation, where that is more than a few. */
  overhead?(shape: ProblemShape, populationSize: number): number;
  start(run: Run): Handler;
}
