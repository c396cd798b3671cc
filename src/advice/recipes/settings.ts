import { OPTIMIZERS, type OptimizerId } from "../../search/optimizers/index.js";
import { POPULATION_SIZE } from "../../search/run.js";
import { type AdvisedRun, poolsGenerations, startsFeasible } from "./plan.js";

const VIOLATION =
  "The violation is the mean over all constraints, unscaled; an equality counts as met within its tolerance " +
  "(1e-4 by default), and a point with an undefined value ranks last.";

const VARIATION: Record<OptimizerId, string> = {
  de:
    "It is rand/1/bin with F = 0.5 and CR = 0.5; a value that leaves its bounds lands halfway between the parent " +
    "and that bound, and integers are rounded for evaluation only.",
  ga:
    "Binary tournaments fill a mating pool of 50; a child undergoes uniform crossover with probability 0.01, and " +
    "each of its n variables takes another value with probability 1/n.",
};

const FEASIBLE_START =
  "The first population is made feasible, by construction where the problem allows and otherwise by drawing " +
  "points for up to a tenth of the budget.";

const CAVEAT =
  "Our evidence comes from our own DE and GA; another optimiser may rank the techniques differently.";

export function writeSettings(run: AdvisedRun, techniqueSettings: string): string {
  const { technique, optimizer } = run;
  return [
    `${technique.name}. ${techniqueSettings}`,
    VIOLATION,
    `Our ${OPTIMIZERS[optimizer].name} has a population of ${POPULATION_SIZE} and spends ${budgetInWords(run)}.`,
    VARIATION[optimizer],
    ...(startsFeasible(run) ? [FEASIBLE_START] : []),
    poolsGenerations(run)
      ? `The best ${POPULATION_SIZE} of parents and children survive, ties at random.`
      : "A child replaces its parent unless it is worse.",
    "The result is the best point ever evaluated, least violation first, which the last population may have lost.",
    CAVEAT,
  ].join(" ");
}

function budgetInWords({ optimizer, budget }: AdvisedRun): string {
  const count = (budget ?? OPTIMIZERS[optimizer].paperBudget(1)).toLocaleString("en-US");
  return budget === undefined
    ? `${count} evaluations${optimizer === "de" ? " per variable" : ""}`
    : `the whole budget, here ${count} evaluations`;
}
