import type { Verdict } from "../contract/types.js";

/** A proof that there is no solution comes before everything else, which it makes pointless. */
export function refutationLines(verdict: Verdict | undefined): string[] {
  return verdict?.status === "infeasible" ? [verdict.text, ""] : [];
}
