import type { ProblemShape } from "../../problem/problem.js";
import { cmaEs } from "./cma-es.js";
import { differentialEvolution } from "./differential-evolution.js";
import { geneticAlgorithm } from "./genetic-algorithm.js";
import { lshade } from "./lshade.js";
import { nsga2 } from "./nsga2.js";
import type { Optimizer } from "./optimizer.js";
import { pymooGeneticAlgorithm } from "./pymoo-ga.js";
import { scipyDifferentialEvolution } from "./scipy-de.js";

const CATALOGUE = [
  differentialEvolution,
  geneticAlgorithm,
  scipyDifferentialEvolution,
  pymooGeneticAlgorithm,
  lshade,
  nsga2,
  cmaEs,
] as const;

export type OptimizerId = (typeof CATALOGUE)[number]["id"];

export const OPTIMIZER_IDS: readonly OptimizerId[] = CATALOGUE.map(({ id }) => id);

export const OPTIMIZERS = Object.fromEntries(
  CATALOGUE.map((optimizer) => [optimizer.id, optimizer]),
) as Record<OptimizerId, Optimizer<OptimizerId>>;

/** With one objective, the one of the paper's two optimisers that it would use on these variables. */
export function defaultOptimizer({
  variables,
  objectives,
}: Pick<ProblemShape, "variables" | "objectives">): OptimizerId {
  if (objectives) return "nsga2";
  return variables.every(({ type }) => type !== "real" && type !== "integer") ? "ga" : "de";
}

/** An optimiser's id, version and settings on one line. */
export function engineLabel(id: OptimizerId): string {
  return `${id}-${OPTIMIZERS[id].version} ${OPTIMIZERS[id].settings}`;
}
