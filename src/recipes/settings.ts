import { hasPermutation } from "../problem/permutation.js";
import { FRONT_SIZE } from "../search/front-archive.js";
import { paperBudget } from "../search/optimizers/effort.js";
import { OPTIMIZERS } from "../search/optimizers/index.js";
import { TECHNIQUE_BY_ID, type TechniqueId } from "../search/techniques/index.js";
import { formatCount } from "../text/wording.js";
import { isDiscreteRun, type Plan, type PlannedRun, poolsGenerations, startsFeasible } from "./plan.js";

const EPSILON =
  "In every generation ε = v × (1 − t / 0.8)^5, where v is the 80th percentile of the current population's " +
  "violations (of N members, the ⌈0.8 N⌉-th smallest) and t is the share of the budget spent; from t = 0.8 on, ε is 0.";

/** Where a technique's own description leaves out a detail. */
const TECHNIQUE_SETTINGS: Partial<Record<TechniqueId, string>> = {
  NCH: "The lower objective wins; the constraints play no part in the search.",
  DP: "A feasible solution beats an infeasible one, two feasible ones compare by objective, and all infeasible ones tie.",
  WP: "The lower 0.5 × objective + 0.5 × violation wins, with neither of them scaled.",
  FR: "The lower violation wins, and between two feasible solutions the lower objective.",
  eFR:
    "A violation of at most ε counts as 0; then the lower violation wins, and between equal ones the lower " +
    `objective. ${EPSILON}`,
  BO:
    "Objective and violation are two objectives, and the lower non-dominated rank among old and new solutions " +
    "together wins. There is no crowding distance.",
};

/** Where a rule works otherwise with several objectives than its own description says. */
const FRONT_SETTINGS: Partial<Record<TechniqueId, string>> = {
  NCH: "Solutions are ranked by their objectives alone; the constraints play no part in the search.",
  DP: "A feasible solution beats an infeasible one, feasible ones are ranked by their objectives, and all infeasible ones tie.",
  WP: "Each objective becomes 0.5 × objective + 0.5 × violation, with neither of them scaled, and solutions are ranked by those.",
  FR: "The lower violation wins, and feasible solutions are ranked by their objectives.",
  eFR: `A violation of at most ε counts as 0; then the lower violation wins, and solutions at 0 are ranked by their objectives. ${EPSILON}`,
  BO: "For 70% of the budget the violation is one more objective, in the fronts and in the crowding distance. Feasibility rules take over for the rest.",
  AP:
    "For 90% of the budget, each objective gains a weight of its own times the violation, in which each constraint " +
    "is measured against its own typical size. The weights rise " +
    "while most of the first front is infeasible, and otherwise fall. Feasibility rules take over for the rest.",
};

const POINT_RESULT =
  "The result is the best point ever evaluated, least violation first, which the last population may have lost.";
const FRONT_RESULT = `The result is the front of all feasible points ever evaluated, thinned to ${FRONT_SIZE}, which the last population may have lost.`;

const VIOLATION =
  "The plain violation is the mean over all constraints, unscaled; an equality counts as met within its tolerance " +
  "(1e-4 by default), and a point with an undefined value ranks last.";

const FEASIBLE_START =
  "The first population is made feasible, by construction where the problem allows and otherwise by drawing " +
  "points for up to a tenth of the budget.";

const RANDOM_KEYS = "A permutation has a real gene for each value, and lists the values by ascending gene.";
const REARRANGEMENTS =
  "In a permutation, a mutation swaps two values, reverses a run or moves one value, and crossover swaps the mate's value into place.";

const NO_SURVIVORS =
  "No point survives, and the last generation stands in as the technique's population. The step to a repaired or clipped " +
  "point is cut to a Mahalanobis length of √D + 2D / (D + 2), and gets no negative weight.";

const CAVEAT = "Another optimiser, or other settings, may rank the techniques differently.";

/** The technique and the optimiser as we measured them, in one paragraph. */
export function describeSettings(id: TechniqueId, planned: PlannedRun): string {
  const run = { ...planned, technique: TECHNIQUE_BY_ID[id] };
  const { technique, optimizer, statement } = run;
  return [
    `${technique.name}. ${statement.objectives ? describeOnFronts(id) : (TECHNIQUE_SETTINGS[id] ?? technique.description)}`,
    VIOLATION,
    `The optimiser is ${OPTIMIZERS[optimizer].name}, and it spends ${budgetInWords(run)}.`,
    OPTIMIZERS[optimizer].description,
    ...(hasPermutation(statement.variables) ? [isDiscreteRun(run) ? REARRANGEMENTS : RANDOM_KEYS] : []),
    ...(startsFeasible(run) ? [FEASIBLE_START] : []),
    describeSurvival(run),
    statement.objectives ? FRONT_RESULT : POINT_RESULT,
    CAVEAT,
  ].join(" ");
}

function describeSurvival(plan: Plan): string {
  if (plan.optimizer === "cma-es") return NO_SURVIVORS;
  return poolsGenerations(plan)
    ? "The best of the old and the new solutions survive, ties at random."
    : "A new solution replaces the one that it was made from, unless it is worse.";
}

/** A technique with repair describes its rule first, and then the repair. */
function describeOnFronts(id: TechniqueId): string {
  const rule = TECHNIQUE_BY_ID[id.replace(/-repair$/, "") as TechniqueId];
  return TECHNIQUE_BY_ID[id].description.replace(
    rule.description,
    FRONT_SETTINGS[rule.id] ?? rule.description,
  );
}

function budgetInWords({ optimizer, budget }: PlannedRun): string {
  const count = formatCount(budget ?? paperBudget(optimizer, 1));
  return budget === undefined
    ? `${count} evaluations${OPTIMIZERS[optimizer].fullBudget.perVariable ? " per variable" : ""}`
    : `the whole budget, here ${count} evaluations`;
}
