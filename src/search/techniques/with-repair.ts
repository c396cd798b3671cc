import { Repair, REPAIR_SHARE, REPAIR_VERSION } from "../repair/repair.js";
import type { Technique } from "./technique.js";

const REPAIR_COMPLEXITY = 10;
/** Nanoseconds of algebra to an evaluation, for each variable and each constraint. */
const REPAIR_OVERHEAD = 40;

/** A ranking rule whose infeasible children are first moved onto the constraints. */
export function withRepair<Id extends string>(rule: Technique<Id>): Technique<`${Id}-repair`> {
  return {
    ...rule,
    id: `${rule.id}-repair`,
    // Rises with either part's version.
    version: rule.version + REPAIR_VERSION - 1,
    name: `${rule.name} with repair`,
    description: `${rule.description} Infeasible children are first moved onto the constraints, which needs only the constraints' values.`,
    complexity: rule.complexity + REPAIR_COMPLEXITY,
    readsBodies: true,
    repairShare: REPAIR_SHARE,
    overhead: (shape) =>
      (rule.overhead?.(shape) ?? 0) + REPAIR_OVERHEAD * (shape.variables.length + shape.constraints.length),
    start(run) {
      const repair = new Repair(run);
      return { ...rule.start(run), repair: (children) => repair.improve(children) };
    },
  };
}
