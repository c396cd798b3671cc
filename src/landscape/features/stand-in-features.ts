import { mean } from "../../numeric/statistics.js";
import { isEquality } from "../../problem/problem.js";
import type { StandIn } from "../stand-in/stand-in.js";

/** Rounding leaves misfits below this, so they say nothing. */
const LEAST_MISFIT = 1e-10;

/** How well a stand-in fits, in powers of ten of the unexplained share. */
export function standInFeatures({ problem, misfits }: StandIn): Record<string, number> {
  const [objective, ...constraints] = misfits;
  const inDecades = (...shares: number[]): number => Math.log10(Math.max(LEAST_MISFIT, ...shares));
  return {
    standInMisfit: inDecades(...misfits),
    objectiveMisfit: inDecades(objective),
    constraintMisfit: inDecades(mean(constraints)),
    equalityMisfit: inDecades(...constraints.filter((_, at) => isEquality(problem.constraints[at]))),
  };
}
