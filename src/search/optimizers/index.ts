import type { Variable } from "../../problem/problem.js";
import { differentialEvolution } from "./differential-evolution.js";
import { geneticAlgorithm } from "./genetic-algorithm.js";
import { POPULATION_SIZE } from "../run.js";

export const OPTIMIZERS = { de: differentialEvolution, ga: geneticAlgorithm };
export type OptimizerId = keyof typeof OPTIMIZERS;

export function defaultOptimizer(variables: readonly Variable[]): OptimizerId {
  return variables.every(({ type }) => type === "binary" || type === "categorical") ? "ga" : "de";
}

/** The paper's budget as an effort. */
export const PAPER_EFFORT = 20_000;

/**
 * Effort puts budgets on one scale across problems: it is evaluations per variable for DE, and the same
 * share of the paper's budget for the GA.
 */
export function budgetForEffort(optimizer: OptimizerId, variables: number, effort: number): number {
  return Math.max(
    POPULATION_SIZE,
    Math.round((OPTIMIZERS[optimizer].paperBudget(variables) * effort) / PAPER_EFFORT),
  );
}

export function effortOfBudget(optimizer: OptimizerId, variables: number, budget: number): number {
  return (PAPER_EFFORT * budget) / OPTIMIZERS[optimizer].paperBudget(variables);
}
