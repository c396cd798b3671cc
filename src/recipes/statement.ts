import type { ComputedVariable } from "../problem/presolve/objective-variable.js";
import { DEFAULT_EQUALITY_TOLERANCE, isEquality, type ProblemShape } from "../problem/problem.js";

/** The user's problem as it was written, as far as we know it, with the bounds that we searched. Plain data. */
export interface Statement extends Pick<
  ProblemShape,
  "variables" | "constraints" | "maximize" | "objectives" | "equalityTolerance"
> {
  origin: "formulas" | "black-box" | "table" | "metrics";
  /** Python that defines `evaluate(x)`, for formulas that are not too long to print. */
  source?: string;
  /** In an order in which they can be computed. */
  computed: readonly ComputedVariable[];
}

export const UNKNOWN_PROBLEM: Statement = {
  origin: "metrics",
  variables: [],
  constraints: [],
  maximize: false,
  equalityTolerance: DEFAULT_EQUALITY_TOLERANCE,
  computed: [],
};

export function searchedVariables({ variables, computed }: Statement): Statement["variables"] {
  const skipped = new Set(computed.map(({ variable }) => variable));
  return variables.filter((_, index) => !skipped.has(index));
}

/** The constraints that the computed variables always meet. */
export function metConstraints({ computed }: Statement): Set<number> {
  return new Set(computed.flatMap(({ rows }) => rows.map(({ constraint }) => constraint)));
}

/** The user completes such a program's tables, so it must be ready for any kind of variable and constraint. */
export function isOpen({ origin }: Statement): boolean {
  return origin === "table" || origin === "metrics";
}

/** Whether the program defines `INTEGRALITY`. */
export function hasWholeGenes(statement: Statement): boolean {
  return (
    isOpen(statement) || statement.variables.some(({ type }) => type !== "real" && type !== "permutation")
  );
}

/** Whether the program defines `TOLERANCE`. */
export function hasEqualities(statement: Statement): boolean {
  const met = metConstraints(statement);
  return isOpen(statement) || statement.constraints.some((row, index) => isEquality(row) && !met.has(index));
}

/** Some operators divide by a gene's range, so a fixed gene is given one, which decoding takes away again. */
export function hasFixedReal(statement: Statement): boolean {
  return searchedVariables(statement).some(({ type, lower, upper }) => type === "real" && lower === upper);
}
