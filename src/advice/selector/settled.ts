import type { Features } from "../../landscape/features/features.js";
import type { TechniqueId } from "../../search/techniques/index.js";

/** In powers of ten. Only rounding is left unexplained. */
const EXACT_FIT = -8;

/**
 * Whether a survey may end at an early stop: the stand-in is exact, so more points would give the same one, or the
 * advice has outlasted a doubling of the points. `advised` has the advice at each stop so far.
 */
export function isSettled({ standInMisfit }: Features, advised: readonly TechniqueId[]): boolean {
  return (standInMisfit ?? 0) <= EXACT_FIT || (advised.length > 1 && advised.at(-1) === advised.at(-2));
}
