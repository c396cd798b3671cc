import type { OptimizerId } from "../../search/optimizers/index.js";
import type { Profile } from "../profile.js";
import type { Predictor } from "./predictor.js";
import type { ScoreTree } from "./score-trees.js";

/** What was learnt for one optimiser at one effort, from one source of features. */
export interface Variant {
  optimizer: OptimizerId;
  effort: number;
  featureSource: Profile["featureSource"];
  trees: ScoreTree[];
  /** A `VariantBody` as JSON. It is large, and an answer needs only one, so it is parsed when first used. */
  body: string;
}

export interface VariantBody {
  predictor: Predictor;
  /** The instance and the features of each training row. */
  examples: { id: string; row: number[] }[];
  /** Nearly every training problem has one of another family within this distance. */
  familiarDistance: number;
}

/** The variant at the nearest effort. A model that never saw the optimiser falls back on the other's. */
export function findVariant(
  variants: readonly Variant[],
  { optimizer, effort, featureSource }: Profile,
): Variant {
  const remoteness = (variant: Variant): number =>
    Math.abs(Math.log(variant.effort / effort)) + (variant.optimizer === optimizer ? 0 : 1000);
  return variants
    .filter((variant) => variant.featureSource === featureSource)
    .reduce((best, variant) => (remoteness(variant) < remoteness(best) ? variant : best));
}
