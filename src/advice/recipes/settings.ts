import { paperBudget } from "../../search/optimizers/effort.js";
import { OPTIMIZERS } from "../../search/optimizers/index.js";
import { type AdvisedRun, isDiscreteRun, poolsGenerations, startsFeasible } from "./plan.js";

const VIOLATION =
  "The plain violation is the mean over all constraints, unscaled; an equality counts as met within its tolerance " +
  "(1e-4 by default), and a point with an undefined value ranks last.";

const FEASIBLE_START =
  "The first population is made feasible, by construction where the problem allows and otherwise by drawing " +
  "points for up to a tenth of the budget.";

const RANDOM_KEYS = "A permutation has a real gene for each value, and lists the values by ascending gene.";
const REARRANGEMENTS =
  "In a permutation, a mutation swaps two values, reverses a run or moves one value, and crossover swaps the mate's value into place.";

const CAVEAT = "Another optimiser, or other settings, may rank the techniques differently.";

export function writeSettings(run: AdvisedRun, techniqueSettings: string): string {
  const { technique, optimizer } = run;
  return [
    `${technique.name}. ${techniqueSettings}`,
    VIOLATION,
    `The optimiser is ${OPTIMIZERS[optimizer].name}, and it spends ${budgetInWords(run)}.`,
    OPTIMIZERS[optimizer].description,
    ...(run.hasPermutation ? [isDiscreteRun(run) ? REARRANGEMENTS : RANDOM_KEYS] : []),
    ...(startsFeasible(run) ? [FEASIBLE_START] : []),
    poolsGenerations(run)
      ? "The best of parents and children survive, ties at random."
      : "A child replaces its parent unless it is worse.",
    "The result is the best point ever evaluated, least violation first, which the last population may have lost.",
    CAVEAT,
  ].join(" ");
}

function budgetInWords({ optimizer, budget }: AdvisedRun): string {
  const count = (budget ?? paperBudget(optimizer, 1)).toLocaleString("en-US");
  return budget === undefined
    ? `${count} evaluations${OPTIMIZERS[optimizer].fullBudget.perVariable ? " per variable" : ""}`
    : `the whole budget, here ${count} evaluations`;
}
