import { verdictWithoutPoint } from "../../advice/verdict.js";
import type { Schemas, SolveResult, Verdict } from "../../contract/types.js";
import { finiteOrNull } from "../../numeric/statistics.js";
import type { EvaluatedPoint } from "../../problem/evaluated-point.js";
import { criteriaOf, orientObjectives } from "../../problem/objectives.js";
import { type Constraint, isEquality, orientObjective, type ProblemShape } from "../../problem/problem.js";
import { constraintViolation } from "../../problem/violation.js";
import { balancedMember } from "../../scoring/front-frame.js";
import type { SolveMethod } from "../../solver/stages.js";
import { countOf } from "../../text/wording.js";
import { namedSolution } from "../input/points.js";
import type { FrontPoint } from "./checked-front.js";

type PointReport = Pick<
  SolveResult,
  | "name"
  | "criteria"
  | "objectives"
  | "front"
  | "solution"
  | "objective"
  | "maximize"
  | "violation"
  | "feasible"
  | "constraints"
  | "verdict"
>;

const TECHNIQUE_SOURCES = {
  request: "as asked",
  survey: "which a survey pointed to",
  default: "the default",
};
const FINDERS = { survey: "The survey", evolution: "Evolution", polish: "The local polish" };
const FRONT_CAVEAT = "A search cannot prove that no point is better than those of its front.";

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
    ...criteriaOf(written),
    ...(found?.objectives?.every(Number.isFinite) && {
      objectives: orientObjectives(written, found.objectives),
    }),
    ...(written.objectives && { front: [] }),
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

/** A front that is not empty, with its balanced member as the solution. */
export function reportFront(written: ProblemShape, front: readonly FrontPoint[]): PointReport {
  const balanced = front[balancedMember(front.map(({ objectives }) => objectives))];
  return {
    ...reportPoint(written, balanced, verdictWithoutPoint(true)),
    front: front.map(({ point, objectives }) => ({
      solution: namedSolution(written.variables, point),
      objectives: orientObjectives(written, objectives),
    })),
  };
}

function slackOf(value: number, constraint: Constraint, tolerance: number): number {
  const missedBy = constraintViolation(value, constraint, tolerance);
  if (missedBy > 0) return -missedBy;
  return isEquality(constraint) ? 0 : Math.min(value - constraint.lower, constraint.upper - value) + 0;
}

export function reportModelBased(hasFront: boolean): Schemas["SolveMethod"] {
  const text = `The search was model-based: it chose each point from models of the results so far, and made no survey. ${hasFront ? FRONT_CAVEAT : "A search cannot prove that no point is better."}`;
  return { solver: "search", strategy: "model-based", provedOptimal: false, text };
}

export function reportSearch(
  { laterOptimizer, ...method }: SolveMethod,
  hasFront: boolean,
): Schemas["SolveMethod"] {
  const { optimizer, technique, techniqueFrom, restarts, foundBy, spent } = method;
  const text = [
    spent.evolution === 0 && spent.polish > 0
      ? "The search used only its local polish."
      : `The search used ${optimizer} with ${technique}, ${TECHNIQUE_SOURCES[techniqueFrom]}${restarts > 0 ? `, and restarted ${countOf(restarts, "time")}` : ""}.`,
    ...(laterOptimizer ? [`As local descents did badly here, it also ran ${laterOptimizer}.`] : []),
    ...(foundBy ? [`${FINDERS[foundBy]} found this point; a search cannot prove that none is better.`] : []),
    ...(hasFront ? [FRONT_CAVEAT] : []),
  ];
  return { solver: "search", provedOptimal: false, text: text.join(" "), ...method };
}
