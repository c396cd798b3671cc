import type { Evaluation } from "../../contract/types.js";
import { counted, listed } from "../ui/format.js";

export function describeSize({ variables, constraints, criteria }: Evaluation): string {
  const equalities = constraints.filter(({ lower, upper }) => lower !== null && lower === upper).length;
  const inequalities = constraints.length - equalities;
  return listed([
    counted(variables.length, "variable"),
    ...(criteria ? [counted(criteria.length, "objective")] : []),
    ...(equalities > 0 ? [counted(equalities, "equality", "equalities")] : []),
    ...(inequalities > 0 ? [counted(inequalities, "inequality", "inequalities")] : []),
    ...(constraints.length === 0 ? ["no constraints"] : []),
  ]);
}
