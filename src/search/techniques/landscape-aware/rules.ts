import type { Readings } from "./readings.js";
import type { CandidateId } from "./switching.js";

/** A decision tree whose leaves are techniques. */
export type Rules = CandidateId | { reading: keyof Readings; threshold: number; atMost: Rules; above: Rules };

export function applyRules(rules: Rules, readings: Readings): CandidateId {
  if (typeof rules === "string") return rules;
  return applyRules(readings[rules.reading] <= rules.threshold ? rules.atMost : rules.above, readings);
}
