import { isEquality, type ProblemShape } from "../../problem/problem.js";
import { Repair, REPAIR_SHARE, REPAIR_VERSION } from "../repair/repair.js";
import type { Technique } from "./technique.js";

/** Above that of any ranking, so that of two techniques that tie, one without repair is advised. */
const REPAIR_COMPLEXITY = 10;

/** A ranking rule whose infeasible children are first moved onto the constraints. */
export function withRepair<Id extends string>(rule: Technique<Id>): Technique<`${Id}-repair`> {
  return {
    ...rule,
    id: `${rule.id}-repair`,
    // Rises with either part's version.
    version: rule.version + REPAIR_VERSION - 1,
    name: `${rule.name} with repair`,
    description: `${rule.description} A new solution that breaks constraints is first moved towards meeting them, which needs only the constraints' values.`,
    complexity: rule.complexity + REPAIR_COMPLEXITY,
    readsBodies: true,
    repairShare: REPAIR_SHARE,
    overhead: (shape, populationSize) =>
      (rule.overhead?.(shape, populationSize) ?? 0) + repairOverhead(shape),
    start(run) {
      const repair = new Repair(run);
      return { ...rule.start(run), repair: (children) => repair.repair(children) };
    },
  };
}

/** Nanoseconds to an evaluation: a step passes over every variable and constraint, and may factor the equalities. */
function repairOverhead({ variables, constraints }: ProblemShape): number {
  return 40 * (variables.length + constraints.length) + 4 * constraints.filter(isEquality).length ** 2;
}
