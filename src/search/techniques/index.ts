import { biObjective } from "./bi-objective.js";
import { deathPenalty } from "./death-penalty.js";
import { epsilonFeasibilityRules } from "./epsilon-feasibility-rules.js";
import { feasibilityRules } from "./feasibility-rules.js";
import { noConstraintHandling } from "./no-constraint-handling.js";
import { weightedPenalty } from "./weighted-penalty.js";

export const TECHNIQUES = [
  noConstraintHandling,
  deathPenalty,
  weightedPenalty,
  feasibilityRules,
  epsilonFeasibilityRules,
  biObjective,
] as const;

export type TechniqueId = (typeof TECHNIQUES)[number]["id"];
export type PerTechnique<Value> = Record<TechniqueId, Value>;

export const TECHNIQUE_IDS: readonly TechniqueId[] = TECHNIQUES.map(({ id }) => id);

export const TECHNIQUE_BY_ID = perTechnique((_, index) => TECHNIQUES[index]);

export function perTechnique<Value>(valueOf: (id: TechniqueId, index: number) => Value): PerTechnique<Value> {
  return Object.fromEntries(
    TECHNIQUE_IDS.map((id, index) => [id, valueOf(id, index)]),
  ) as PerTechnique<Value>;
}
