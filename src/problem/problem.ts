import type { Random } from "../numeric/random.js";

export type VariableType = "real" | "integer" | "binary" | "categorical" | "permutation";

/** One scalar variable. A vector `x` of size 3 is the variables `x[0]`, `x[1]` and `x[2]`. */
export interface Variable {
  name: string;
  type: VariableType;
  lower: number;
  upper: number;
  /** The values of a categorical variable, or of an integer that counts steps on a grid. Points hold an index into them, so its bounds are 0 and length − 1. */
  values?: readonly (number | string)[];
  /** Its place in its permutation, from 0. One of size n is n variables in a row, each with the bounds 0 and n − 1. */
  place?: number;
  /** For a positive variable that acts by its order of magnitude. */
  scale?: "log";
}

/** Holds when its body lies within the bounds, which may be infinite. Equal bounds make an equality. */
export interface Constraint {
  name: string;
  lower: number;
  upper: number;
}

export interface Objective {
  name: string;
  maximize: boolean;
}

/** What is known of a problem without evaluating it. */
export interface ProblemShape {
  name: string;
  variables: readonly Variable[];
  constraints: readonly Constraint[];
  /** Of the first objective, if there are several. */
  maximize: boolean;
  /** Present only if there are several. */
  objectives?: readonly Objective[];
  equalityTolerance: number;
  /** The size of the compiled formulas, if there are any. */
  operations?: number;
  /** Writes a random feasible point, for problems that know how to construct one. */
  constructFeasible?(point: Float64Array, random: Random): void;
}

/** The values of a batch of points. An undefined point has Infinity as every objective and as its violation. */
export interface Values {
  /** Lower is always better: a maximised objective is negated. */
  objective: Float64Array;
  /** A column for each objective after the first. Filled only when present. */
  laterObjectives?: readonly Float64Array[];
  violation: Float64Array;
  /** The constraints' bodies, point after point. Filled only when present, as most ranking rules need none. */
  bodies?: Float64Array;
}

export interface Problem extends ProblemShape {
  /** Evaluates the first `count` points, which lie one after another in `points`. Allocates no buffers. */
  evaluate(points: Float64Array, count: number, values: Values): void;
}

export const DEFAULT_EQUALITY_TOLERANCE = 1e-4;

export function createValues(count: number): Values {
  return { objective: new Float64Array(count), violation: new Float64Array(count) };
}

export function createDetailedValues(count: number, constraints: number, objectives = 1): Required<Values> {
  const laterObjectives = Array.from({ length: objectives - 1 }, () => new Float64Array(count));
  return { ...createValues(count), laterObjectives, bodies: new Float64Array(count * constraints) };
}

export function isEquality({ lower, upper }: Constraint): boolean {
  return lower === upper;
}

/** Turns an objective as `Values` holds it into the user's direction, and back. */
export function orientObjective({ maximize }: Pick<ProblemShape, "maximize">, objective: number): number {
  return maximize ? 0 - objective : objective;
}

/** Roughly the nanoseconds that making and evaluating one point takes. A count, so the same on every machine. */
export function evaluationCost({ variables, constraints, operations = 0 }: ProblemShape): number {
  return 50 + 2 * variables.length + constraints.length + operations / 4;
}
