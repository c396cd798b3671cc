import type { Benchmark, ModelEvaluation } from "../contract/types.js";
import type { TechniqueId } from "../search/techniques/index.js";
import type { PaperTree } from "./paper-selector.js";
import type { RuleTree } from "./rules/rule-tree.js";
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
  /** The same for several objectives. */
  frontTrialCalibration?: number[];
  /** The same for races on a stand-in. Without it, none is run. */
  standInCalibration?: number[];
  /** How advice fared, held out, where it left the best general choice. Absent before format 3. */
  departures?: RuleTree;
  /** Absent if there were too few families to hold any out. Beside its groups, it is of one objective wherever the model knows that. */
  evaluation?: ModelEvaluation;
  /** What it advised for each example while that example's family was held out, to compare a later model with. */
  heldOutAdvice: Record<string, TechniqueId>;
}

export const MODEL_FORMAT = 3;

/** The source of the training problems that people wrote for purposes of their own. */
export const REAL_SOURCE = "models";

/** Of a training problem, a setting or what was learnt for it. Training runs nsga2 on these problems alone, and nothing else on them. */
export function hasSeveralObjectives({ optimizer }: { optimizer?: string }): boolean {
  return optimizer === "nsga2";
}

export function adviceKey(fingerprint: string, { optimizer, effort, techniqueSet }: Setting): string {
  return `${fingerprint} ${optimizer} ${effort} ${techniqueSet}`;
}

export function optimizerOfKey(key: string): string {
  return key.split(" ")[1];
}
