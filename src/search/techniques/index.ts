import type { ProblemShape } from "../../problem/problem.js";
import { adaptivePenaltyMethod } from "./adaptive-penalty-method.js";
import { adaptivePenalty } from "./adaptive-penalty.js";
import { biObjective } from "./bi-objective.js";
import { deathPenalty } from "./death-penalty.js";
import { epsilonFeasibilityRules } from "./epsilon-feasibility-rules.js";
import { feasibilityRules } from "./feasibility-rules.js";
import { landscapeAware } from "./landscape-aware.js";
import { noConstraintHandling } from "./no-constraint-handling.js";
import { normalizedEpsilonRules } from "./normalized-epsilon-rules.js";
import { stochasticRanking } from "./stochastic-ranking.js";
import type { Technique } from "./technique.js";
import { weightedPenalty } from "./weighted-penalty.js";
import { withRepair } from "./with-repair.js";

/** The six of Malan and Moser (2019), in their order. */
const PAPER = [
  noConstraintHandling,
  deathPenalty,
  weightedPenalty,
  feasibilityRules,
  epsilonFeasibilityRules,
  biObjective,
] as const;

const FURTHER = [
  normalizedEpsilonRules,
  adaptivePenalty,
  landscapeAware,
  withRepair(feasibilityRules),
  withRepair(normalizedEpsilonRules),
  withRepair(biObjective),
  withRepair(adaptivePenalty),
] as const;

/** Well known, but far behind repair in our measurements, so `all` leaves them out. */
const BY_NAME_ONLY = [stochasticRanking, adaptivePenaltyMethod] as const;

export const TECHNIQUES = [...PAPER, ...FURTHER, ...BY_NAME_ONLY] as const;

export type TechniqueId = (typeof TECHNIQUES)[number]["id"];
export type PaperTechniqueId = (typeof PAPER)[number]["id"];

export type PerTechnique<Value, Id extends TechniqueId = PaperTechniqueId> = Record<Id, Value>;

export const TECHNIQUE_IDS: readonly TechniqueId[] = TECHNIQUES.map(({ id }) => id);
export const PAPER_TECHNIQUE_IDS: readonly PaperTechniqueId[] = PAPER.map(({ id }) => id);

export type TechniqueSet = "paper" | "all";

/** What the words of the option `techniques` stand for. */
export const TECHNIQUE_SETS: Record<TechniqueSet, readonly TechniqueId[]> = {
  paper: PAPER_TECHNIQUE_IDS,
  all: [...PAPER, ...FURTHER].map(({ id }) => id),
};

export const TECHNIQUE_BY_ID = perTechnique(
  TECHNIQUE_IDS,
  (_, index): Technique<TechniqueId> => TECHNIQUES[index],
);

export function suitsObjectives(id: TechniqueId, { objectives }: Pick<ProblemShape, "objectives">): boolean {
  return !(objectives && TECHNIQUE_BY_ID[id].needsOneObjective);
}

export function perTechnique<Id extends TechniqueId, Value>(
  ids: readonly Id[],
  valueOf: (id: Id, index: number) => Value,
): PerTechnique<Value, Id> {
  return Object.fromEntries(ids.map((id, index) => [id, valueOf(id, index)])) as PerTechnique<Value, Id>;
}

/** The techniques that a record has values for, in its own order. */
export function techniquesOf<Id extends TechniqueId>(values: PerTechnique<unknown, Id>): Id[] {
  return Object.keys(values) as Id[];
}
