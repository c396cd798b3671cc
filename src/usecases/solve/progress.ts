import type { SolveResult } from "../../contract/types.js";
import type { SurveyChoice } from "./plan.js";

export interface SolveControls {
  /** Told the share of the budget that is spent, and the result so far: after the first evaluations, often, and at the end. */
  onProgress?: (progress: number, soFar: SolveResult) => void;
  /** Aborting it ends the work with the best point so far. */
  signal?: AbortSignal;
}

/** How far the work has come. Plain JSON. */
export interface Checkpoint {
  progress: number;
  result: SolveResult;
  choice?: SurveyChoice;
}

/** A search under way. */
interface Watched {
  readonly progress: number;
  readonly choice?: SurveyChoice;
  result(): SolveResult;
  glimpse(): SolveResult;
}

/**
 * The longest that a search keeps its thread from other work, such as whatever would stop it. It is too short to
 * notice, and long beside the cost of a pause.
 */
export const TURN_MS = 20;
/** Often enough for a bar to look alive, and for a quick search to report twenty times. */
const LONGEST_SILENCE_MS = 250;
const LARGEST_STEP = 0.05;

export function checkpointOf(solving: Watched, result = solving.result()): Checkpoint {
  return { progress: solving.progress, result, choice: solving.choice };
}

/** Passes on a search's progress at a pace that costs little. The clock has no say in the search itself. */
export class ProgressReporter {
  private last = { time: -Infinity, progress: 0 };

  constructor(private readonly listener?: (checkpoint: Checkpoint) => void) {}

  offer(solving: Watched): void {
    if (!this.listener) return;
    const [time, { progress }] = [performance.now(), solving];
    if (time - this.last.time < LONGEST_SILENCE_MS && progress - this.last.progress < LARGEST_STEP) return;
    this.last = { time, progress };
    this.listener(checkpointOf(solving, solving.glimpse()));
  }
}
