import type { Benchmark, ModelEvaluation } from "../contract/types.js";
import type { TechniqueId } from "../search/techniques/index.js";
import type { PaperTree } from "./paper-selector.js";
import type { Setting, Variant } from "./selector/variant.js";

export interface TrainedInstance extends Benchmark {
  fingerprint: string;
}

/** Everything that training hands to the service, as plain JSON. */
export interface Model {
  /** Changes when older code could no longer read the model. */
  format: number;
  /** A hash of what was learnt, so that the same measurements give the same id. */
  id: string;
  createdAt: string;
  instances: TrainedInstance[];
  runs: number;
  /** The efforts that it was trained at, ascending. */
  efforts: number[];
  /** How each feature of the default survey is spread over the instances. */
  featureDeciles: Record<string, number[]>;
  paperTrees: PaperTree[];
  variants: Variant[];
  /** Logistic weights on the signals of a race. Absent if training raced on too few problems. */
  trialCalibration?: number[];
  /** Absent if there were too few families to hold any out. */
  evaluation?: ModelEvaluation;
  /** What it advised for each example while that example's family was held out, to compare a later model with. */
  heldOutAdvice: Record<string, TechniqueId>;
}

export const MODEL_FORMAT = 2;

export function adviceKey(fingerprint: string, { optimizer, effort, techniqueSet }: Setting): string {
  return `${fingerprint} ${optimizer} ${effort} ${techniqueSet}`;
}
