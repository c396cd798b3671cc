import { Repair, REPAIR_SHARE, REPAIR_VERSION } from "../repair/repair.js";
import type { Technique } from "./technique.js";

/** A ranking rule whose infeasible children are first moved onto the constraints. */
export function withRepair<Id extends string>(rule: Technique<Id>): Technique<`${Id}-repair`> {
  return {
    ...rule,
    id: `${rule.id}-repair`,
    // Rises with either part's version.
    version: rule.version + REPAIR_VERSION - 1,
    name: `${rule.name} with repair`,
    description: `${rule.description} Infeasible children are first moved onto the constraints, which needs only the constraints' values.`,
    readsBodies: true,
    repairShare: REPAIR_SHARE,
    start(run) {
      const repair = new Repair(run);
      return { ...rule.start(run), repair: (children) => repair.improve(children) };
    },
  };
}
