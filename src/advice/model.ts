import type { Benchmark } from "../contract/types.js";
import type { PaperTree } from "./paper-selector.js";

export interface TrainedInstance extends Benchmark {
  fingerprint: string;
}

/** Everything that training hands to the service, as plain JSON. */
export interface Model {
  /** Changes when older code could no longer read the model. */
  format: typeof MODEL_FORMAT;
  /** A hash of what was learnt, so that the same measurements give the same id. */
  id: string;
  createdAt: string;
  instances: TrainedInstance[];
  runs: number;
  /** The efforts that it was trained at, ascending. */
  efforts: number[];
  paperTrees: PaperTree[];
}

export const MODEL_FORMAT = 1;
