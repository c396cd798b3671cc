import type { Landscape } from "../contract/types.js";
import type { Objective, Problem } from "../problem/problem.js";
import type { OptimizerId } from "../search/optimizers/index.js";
import type { Warning } from "../text/warning.js";
import type { Verdict } from "./verdict.js";

/** All that advice needs to know of a problem, however it was described. */
export interface Profile {
  name?: string;
  /** Present only with several objectives. */
  criteria?: Objective[];
  selector: "default" | "paper";
  optimizer: OptimizerId;
  /** The planned run's evaluations, and the same as an effort. */
  budget?: number;
  effort: number;
  /** What the features come from: our own survey, a table's scattered rows, or the five metrics alone. */
  featureSource: "survey" | "table" | "metrics";
  /** As far as it is known. */
  size: { variables?: number; constraints?: number };
  /** Set where repair could change nothing. */
  isRepairIdle?: boolean;
  landscape: Landscape;
  /** A model of the problem that is free to evaluate. The features say how well it fits. */
  standIn?: Problem;
  /** From a table's rows. Where we evaluate points, the verdict waits for the trials. */
  verdict?: Verdict;
  warnings: Warning[];
}
