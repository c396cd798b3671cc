import type { Condition } from "../../contract/types.js";
import { FEATURE_LABELS } from "../../landscape/features/catalog.js";
import { formatNumber, joinWords } from "../../text/wording.js";

export const LEVELS = ["Low", "Low-Medium", "Medium-High", "High"];

/** One clause for each feature on a path, in the paper's Low to High terms and with the problem's own value. */
export function describeConditions(
  conditions: readonly Condition[],
  quartiles: Record<string, number[]>,
): string[] {
  return [...new Set(conditions.map(({ feature }) => feature))].map((feature) => {
    const own = conditions.filter((condition) => condition.feature === feature);
    const thresholds = (operator: string): number[] =>
      own.filter((condition) => condition.operator === operator).map(({ threshold }) => threshold);
    const above = Math.max(...thresholds(">"));
    const atMost = Math.min(...thresholds("<="));
    const label = FEATURE_LABELS[feature] ?? feature;
    // A count or a share that is at most 0 needs no level.
    if (atMost === 0 && own[0].value === 0 && !/log|correlation/.test(label)) return `${label} is 0`;
    const range = [
      ...(above > -Infinity ? [`above ${formatNumber(above)}`] : []),
      ...(atMost < Infinity ? [`at most ${formatNumber(atMost)}`] : []),
    ].join(" and ");
    const levels = describeLevels(above, atMost, quartiles[feature]);
    return `${label} is ${levels} (${range}; here ${formatNumber(own[0].value)})`;
  });
}

function describeLevels(above: number, atMost: number, quartiles: readonly number[]): string {
  const lowest = quartiles.filter((edge) => edge <= above).length;
  const highest = Math.max(lowest, quartiles.filter((edge) => edge < atMost).length);
  if (lowest === highest) return LEVELS[lowest];
  // A cut within an outer quarter leaves a part of every level.
  if (highest - lowest === 3 && above === -Infinity) return "not very High";
  if (highest - lowest === 3 && atMost === Infinity) return "not very Low";
  if (highest - lowest === 3) return "not extreme";
  return `${LEVELS[lowest]} to ${LEVELS[highest]}`;
}

/** The finding comes first, so that a reader has it before a long list of conditions. */
export function ruleSentence(clauses: readonly string[], finding: string): string {
  if (clauses.length === 0) return `${finding}, whatever their landscape.`;
  return `${finding} where ${clauses.length > 2 ? `${clauses.slice(0, -1).join("; ")}; and ${clauses.at(-1)}` : joinWords(clauses)}.`;
}
