import type { AdviceOptions, Schemas } from "../../contract/types.js";
import { readVariables } from "../../formats/document/read-variables.js";
import type { ProblemLimits } from "../../problem/limits.js";
import { withObjectives } from "../../problem/objectives.js";
import { completeBounds } from "../../problem/presolve/bounds.js";
import { type Constraint, DEFAULT_EQUALITY_TOLERANCE } from "../../problem/problem.js";
import { LimitError } from "../../text/input-error.js";
import { namedSolution } from "../input/points.js";
import type { Subject } from "../input/subject.js";
import { type KnownRegion, readKnownRegion } from "./known-region.js";
import { declaredObjectives } from "./objectives.js";

export type BlackBoxInput = Schemas["BlackBoxDescription"] & Pick<AdviceOptions, "defaultBounds">;

export type ConstraintKind = "inequalities" | "equalities";

/** A problem that only its owner can evaluate. */
export interface BlackBox extends Subject {
  counts: Record<ConstraintKind, number>;
  /** Present if it has known constraints. */
  known?: KnownRegion;
}

export function readBlackBox(input: BlackBoxInput, limits: ProblemLimits): BlackBox {
  const {
    name = "problem",
    inequalities = 0,
    equalities = 0,
    equalityTolerance = DEFAULT_EQUALITY_TOLERANCE,
  } = input;
  if (inequalities + equalities > limits.constraints) {
    throw new LimitError(
      `there are ${inequalities + equalities} constraints, but the limit is ${limits.constraints}`,
    );
  }
  const { variables, bounds, warnings } = completeBounds(
    readVariables(input.variables, limits).variables,
    [],
    input.defaultBounds,
  );
  const counts = { inequalities, equalities };
  const listed = (kind: ConstraintKind, lower: number): Constraint[] =>
    Array.from({ length: counts[kind] }, (_, at) => ({ name: `${kind}[${at}]`, lower, upper: 0 }));
  const constraints = [...listed("inequalities", -Infinity), ...listed("equalities", 0)];
  const known = readKnownRegion(input, variables, limits);
  return {
    problem: {
      name,
      variables,
      constraints,
      ...withObjectives(declaredObjectives(input)),
      equalityTolerance,
    },
    counts,
    known,
    bounds,
    warnings,
    // A search does not hear that its point was moved.
    nameSolution: (point) => namedSolution(variables, known?.place(point) ?? point),
  };
}
