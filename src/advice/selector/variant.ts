import type { OptimizerId } from "../../search/optimizers/index.js";
import type { TechniqueSet } from "../../search/techniques/index.js";
import type { Profile } from "../profile.js";
import type { ScoreTree } from "../rules/score-trees.js";
import type { Predictor } from "./predictor.js";

/** The runs that a choice is made for. */
export interface Setting {
  optimizer: OptimizerId;
  effort: number;
  techniqueSet: TechniqueSet;
}

/** What was learnt for one setting, from one source of features. */
export interface Variant extends Setting {
  featureSource: Profile["featureSource"];
  trees: ScoreTree[];
  /** A `VariantBody` as JSON. It is large, and an answer needs only one or two, so it is parsed when first used. */
  body: string;
}

export interface VariantBody {
  predictor: Predictor;
  /** The instance and the features of each training row. In the columns that are `missing`, it holds the median. */
  examples: { id: string; row: number[]; missing?: number[] }[];
  /** Nearly every training problem has one of another family within this distance. */
  familiarDistance: number;
}

/** The optimiser whose runs predict the planned one. With one objective, nsga2 is pymoo-ga. */
export function predictingOptimizer({ optimizer, criteria }: Profile): OptimizerId {
  return optimizer === "nsga2" && !criteria ? "pymoo-ga" : optimizer;
}

/** The nearest variant: first by the set of techniques, then by the optimiser, then by the effort on a log scale. */
export function findVariant(
  variants: readonly Variant[],
  profile: Profile,
  techniqueSet: TechniqueSet,
): Variant {
  const { effort, featureSource } = profile;
  const optimizer = predictingOptimizer(profile);
  // Runs under nsga2 have several objectives, and say least about any other optimiser.
  const kin: OptimizerId[] = [optimizer, ...(optimizer === "nsga2" ? (["pymoo-ga"] as const) : []), "de"];
  const strangeness = ({ optimizer: own }: Variant): number =>
    kin.includes(own) ? 1e2 * kin.indexOf(own) : own === "nsga2" ? 1e5 : 1e3;
  const remoteness = (variant: Variant): number =>
    (variant.techniqueSet === techniqueSet ? 0 : 1e4) +
    strangeness(variant) +
    Math.abs(Math.log(variant.effort / effort));
  return variants
    .filter((variant) => variant.featureSource === featureSource)
    .reduce((best, variant) => (remoteness(variant) < remoteness(best) ? variant : best));
}
