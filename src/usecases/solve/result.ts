import type { Schemas, SolveResult, Verdict } from "../../contract/types.js";
import { finiteOrNull } from "../../numeric/statistics.js";
import type { EvaluatedPoint } from "../../problem/evaluated-point.js";
import { type Constraint, isEquality, orientObjective, type ProblemShape } from "../../problem/problem.js";
import { constraintViolation } from "../../problem/violation.js";
import type { SolveMethod } from "../../solver/solve.js";
import { countOf } from "../../text/wording.js";
import { namedSolution } from "../input/points.js";

type PointReport = Pick<
  SolveResult,
  "name" | "solution" | "objective" | "maximize" | "violation" | "feasible" | "constraints" | "verdict"
>;

const TECHNIQUE_SOURCES = {
  request: "as asked",
  survey: "which a survey pointed to",
  default: "the default",
};
const FINDERS = { survey: "The survey", evolution: "Evolution", polish: "The local polish" };

/** A point of the problem as it was written, in the user's terms. */
export function reportPoint(
  written: ProblemShape,
  found: EvaluatedPoint | undefined,
  verdict: Verdict,
): PointReport {
  const { name, variables, constraints, maximize, equalityTolerance } = written;
  return {
    name,
    solution: found ? namedSolution(variables, found.point) : null,
    objective: found ? finiteOrNull(orientObjective(written, found.objective)) : null,
    maximize,
    violation: finiteOrNull(found?.violation ?? NaN),
    // Where a variable's bounds hold no value, a point may meet every constraint and still be no solution.
    feasible: found?.violation === 0 && verdict.status === "feasible",
    constraints: constraints.map((constraint, at) => {
      const value = found?.bodies[at] ?? NaN;
      return {
        name: constraint.name,
        value: finiteOrNull(value + 0),
        lower: finiteOrNull(constraint.lower + 0),
        upper: finiteOrNull(constraint.upper + 0),
        slack: finiteOrNull(slackOf(value, constraint, equalityTolerance)),
      };
    }),
    verdict,
  };
}

function slackOf(value: number, constraint: Constraint, tolerance: number): number {
  const missedBy = constraintViolation(value, constraint, tolerance);
  if (missedBy > 0) return -missedBy;
  return isEquality(constraint) ? 0 : Math.min(value - constraint.lower, constraint.upper - value) + 0;
}

export function reportSearch(method: SolveMethod): Schemas["SolveMethod"] {
  const { optimizer, technique, techniqueFrom, restarts, foundBy } = method;
  const text = [
    `The search used ${optimizer} with ${technique}, ${TECHNIQUE_SOURCES[techniqueFrom]}${restarts > 0 ? `, and restarted ${countOf(restarts, "time")}` : ""}.`,
    ...(foundBy ? [`${FINDERS[foundBy]} found this point; a search cannot prove that none is better.`] : []),
  ];
  return { solver: "search", provedOptimal: false, text: text.join(" "), ...method };
}
