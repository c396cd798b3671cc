import { type OptimizerId, OPTIMIZERS } from "./index.js";
import { PAPER_POPULATION } from "./optimizer.js";

/** The paper's budget as an effort. */
export const PAPER_EFFORT = 20_000;

export function paperBudget(optimizer: OptimizerId, variables: number): number {
  const { evaluations, perVariable } = OPTIMIZERS[optimizer].fullBudget;
  return perVariable ? evaluations * variables : evaluations;
}

/**
 * Effort puts budgets on one scale across problems: it is evaluations per variable, and for the paper's GA,
 * whose budget is fixed, the same share of that budget.
 */
export function budgetForEffort(optimizer: OptimizerId, variables: number, effort: number): number {
  return Math.max(PAPER_POPULATION, Math.round((paperBudget(optimizer, variables) * effort) / PAPER_EFFORT));
}

export function effortOfBudget(optimizer: OptimizerId, variables: number, budget: number): number {
  return (PAPER_EFFORT * budget) / paperBudget(optimizer, variables);
}
