export interface ComparisonCost {
  /** The most that will be evaluated, in all. */
  evaluations: number;
  techniques: number;
  runs: number;
  budget: number;
}

export interface CompareControls {
  /** Threads to use on formulas; the result does not depend on it. */
  workers?: number;
  /** Told what a black box will be asked for, before its first evaluation. Throwing calls the comparison off. */
  onCost?: (cost: ComparisonCost) => void;
  /** Told the share of runs that have finished. */
  onProgress?: (progress: number) => void;
  signal?: AbortSignal;
}
