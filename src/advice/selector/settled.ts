import { UNIFORM_SHARE } from "../../landscape/capped-survey.js";
import type { Features } from "../../landscape/features/features.js";
import { allowsMoreTerms } from "../../landscape/stand-in/quadratics.js";
import type { TechniqueId } from "../../search/techniques/index.js";

/** In powers of ten. Only rounding is left unexplained. */
const EXACT_FIT = -8;

/** A survey at one of its early stops. `advised` has the advice at each stop so far. */
export interface Progress {
  features: Features;
  advised: readonly TechniqueId[];
  evaluations: number;
  /** What it spends if it does not stop. */
  planned: number;
}

/**
 * Whether more points would not change the answer: the stand-in is exact, or the advice has outlasted a doubling of the
 * points and the rest would bear no richer stand-in.
 */
export function isSettled({ features, advised, evaluations, planned }: Progress): boolean {
  if ((features.standInMisfit ?? 0) <= EXACT_FIT) return true;
  const [rows, allRows] = [evaluations, planned].map((count) => UNIFORM_SHARE * count);
  return advised.at(-1) === advised.at(-2) && !allowsMoreTerms(features.variables ?? 0, rows, allRows);
}
