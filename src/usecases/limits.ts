import type { ProblemLimits } from "../problem/limits.js";

/** How large a problem may be, and how much may be asked about it. */
export interface RequestLimits extends ProblemLimits {
  /** Points times constraints, in one answer or one session. */
  evaluatedValues: number;
  /** A comparison's evaluations, each weighed by its cost. */
  comparisonWork: number;
  /** The same for solving formulas. */
  solutionWork: number;
}
