import type { Recommendation, Schemas } from "../../contract/types.js";
import { counted, finePercent, number } from "../ui/format.js";

export type TrialResult = Schemas["Trials"]["results"][number];

export function trialOf(technique: string, { trials }: Recommendation): TrialResult | undefined {
  return trials?.results.find((result) => result.technique === technique);
}

/** What a technique's trial runs reached, to follow its name. */
export function describeTrial({ runs, feasibleRuns, median }: TrialResult): string {
  const value =
    median.hypervolume === undefined
      ? `an objective of ${number(median.objective, 6)}`
      : `${finePercent(median.hypervolume)} of the best known hypervolume`;
  const reached = median.violation === 0 ? `, ${runs > 1 ? "typically " : ""}with ${value}` : "";
  if (runs === 1)
    return `ended ${feasibleRuns === 1 ? "feasible" : "infeasible"} in its one trial run${reached}`;
  return `ended feasible in ${feasibleRuns} of ${counted(runs, "trial run")}${reached}`;
}
