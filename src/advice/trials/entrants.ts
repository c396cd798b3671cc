import type { ProblemShape } from "../../problem/problem.js";
import { costPerEvaluation } from "../../search/cost.js";
import { type OptimizerId, OPTIMIZERS } from "../../search/optimizers/index.js";
import { TECHNIQUE_BY_ID } from "../../search/techniques/index.js";
import type { Ranking } from "../choice.js";
import type { Entrant } from "./standings.js";

/** The ranked techniques with the cost of a run. None if the first population takes the whole budget, as no technique would act. */
export function entrantsFor(
  ranking: Ranking,
  shape: ProblemShape,
  { optimizer, budget }: { optimizer: OptimizerId; budget: number },
): Entrant[] {
  if (budget <= OPTIMIZERS[optimizer].populationSize(shape, budget)) return [];
  return ranking.map(({ technique, score }) => ({
    technique,
    prior: score,
    cost: budget * costPerEvaluation(shape, OPTIMIZERS[optimizer], TECHNIQUE_BY_ID[technique], budget),
  }));
}
