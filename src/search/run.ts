import type { Random } from "../numeric/random.js";
import type { ProblemShape } from "../problem/problem.js";
import type { Quality } from "../problem/quality.js";
import type { FrontMember } from "./front-archive.js";
import type { RunMemory } from "./memory.js";
import type { Ranker } from "./ranking/ranker.js";

/** What a run lends to its optimiser and its technique. */
export interface Run {
  shape: ProblemShape;
  random: Random;
  memory: RunMemory;
  ranker: Ranker;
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

/** With several objectives, "best" goes by the first of them, and `front` is what a user would keep. */
export interface RunResult extends RunOutcome {
  front?: FrontMember[];
  bestPoint: Float64Array;
  evaluations: number;
  /** The best point so far at each checkpoint. */
  curve: CurvePoint[];
}
