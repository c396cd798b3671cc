import { DEFAULT_EQUALITY_TOLERANCE, type ProblemShape } from "../../problem/problem.js";

/** The user's problem as it was written, as far as we know it, with the bounds that we searched. Plain data. */
export interface Statement extends Pick<
  ProblemShape,
  "variables" | "constraints" | "maximize" | "equalityTolerance"
> {
  origin: "formulas" | "black-box" | "table" | "metrics";
  /** Python that defines `evaluate(x)`, for formulas that are not too long to print. */
  source?: string;
  /** In an order in which they can be computed. */
  computed: readonly ComputedVariable[];
}

/** A free variable that only carries the objective, and that is therefore computed instead of searched. */
export interface ComputedVariable {
  variable: number;
  /** The objective pushes it down to the largest value at which a row binds, or else up to the smallest. */
  isPushedDown: boolean;
  /** The constraints that hold it: the bound at which each binds, and the variable's coefficient in its body. */
  rows: { constraint: number; limit: number; slope: number }[];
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

/** Some operators divide by a gene's range, so a fixed gene is given a tiny one, which decoding takes away again. */
export function hasFixedReal(statement: Statement): boolean {
  return searchedVariables(statement).some(({ type, lower, upper }) => type === "real" && lower === upper);
}
