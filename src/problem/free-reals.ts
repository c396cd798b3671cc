import type { Variable } from "./problem.js";

/** The places of the real variables that their bounds do not fix. */
export function freeReals(variables: readonly Variable[]): number[] {
  return variables.flatMap(({ type, lower, upper }, at) => (type === "real" && lower < upper ? at : []));
}
