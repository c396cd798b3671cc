import { toCsv, variableValues } from "../../contract/csv.js";
import type { SolveResult } from "../../contract/types.js";

/** Every objective, variable and constraint, one to a row and with all their digits. */
export function solutionCsv({
  name,
  objective,
  criteria,
  objectives,
  solution,
  constraints,
}: SolveResult): string {
  const aims = criteria?.map(({ name }, at) => ({ name, value: objectives?.[at] ?? null }));
  return toCsv([
    ["kind", "name", "value", "lower", "upper", "slack"],
    ...(aims ?? [{ name, value: objective }]).map(({ name, value }) => [
      "objective",
      name,
      value,
      null,
      null,
      null,
    ]),
    ...variableValues(solution).map(({ name, value }) => ["variable", name, value, null, null, null]),
    ...constraints.map(({ name, value, lower, upper, slack }) => [
      "constraint",
      name,
      value,
      lower,
      upper,
      slack,
    ]),
  ]);
}
