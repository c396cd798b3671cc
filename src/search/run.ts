import type { Random } from "../numeric/random.js";
import type { ProblemShape } from "../problem/problem.js";
import type { Quality } from "../problem/quality.js";
import type { RunMemory } from "./memory.js";

/** What a run lends to its optimiser and its technique. */
export interface Run {
  shape: ProblemShape;
  random: Random;
  memory: RunMemory;
  budget: { readonly total: number; readonly spent: number };
  /** The most parents that the population holds, and the most children. */
  capacity: number;
}

export interface RunOutcome {
  /** The best member of the final population, which the paper judges. */
  final: Quality;
  /** The best point ever seen, which a user would keep. */
  best: Quality;
}

export interface CurvePoint extends Quality {
  evaluations: number;
}

export interface RunResult extends RunOutcome {
  bestPoint: Float64Array;
  evaluations: number;
  /** The best point so far at each checkpoint. */
  curve: CurvePoint[];
}
