import type { Variable } from "../../problem/problem.js";
import { differentialEvolution } from "./differential-evolution.js";
import { geneticAlgorithm } from "./genetic-algorithm.js";
import { lshade } from "./lshade.js";
import type { Optimizer } from "./optimizer.js";
import { pymooGeneticAlgorithm } from "./pymoo-ga.js";
import { scipyDifferentialEvolution } from "./scipy-de.js";

const CATALOGUE = [
  differentialEvolution,
  geneticAlgorithm,
  scipyDifferentialEvolution,
  pymooGeneticAlgorithm,
  lshade,
] as const;

export type OptimizerId = (typeof CATALOGUE)[number]["id"];

export const OPTIMIZER_IDS: readonly OptimizerId[] = CATALOGUE.map(({ id }) => id);

export const OPTIMIZERS = Object.fromEntries(
  CATALOGUE.map((optimizer) => [optimizer.id, optimizer]),
) as Record<OptimizerId, Optimizer<OptimizerId>>;

/** The one of the paper's two optimisers that it would use on these variables. */
export function defaultOptimizer(variables: readonly Variable[]): OptimizerId {
  return variables.every(({ type }) => type !== "real" && type !== "integer") ? "ga" : "de";
}

/** An optimiser's id, version and settings on one line. */
export function engineLabel(id: OptimizerId): string {
  return `${id}-${OPTIMIZERS[id].version} ${OPTIMIZERS[id].settings}`;
}
