import type { Values } from "../../problem/problem.js";

/** One way of exploring. The samplers of a survey advance side by side, each with its share of every batch. */
export interface Sampler {
  /** Writes its next points. */
  propose(points: readonly Float64Array[]): void;
  /** Is told their values, which stand in the batch from index `first`. */
  learn(points: readonly Float64Array[], values: Required<Values>, first: number): void;
}
