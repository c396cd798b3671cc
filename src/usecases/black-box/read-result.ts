import type { PointResult } from "../../contract/types.js";
import type { EvaluatedPoint } from "../../problem/evaluated-point.js";
import { orientObjectives } from "../../problem/objectives.js";
import { meanViolation } from "../../problem/violation.js";
import { InputError } from "../../text/input-error.js";
import { countOf } from "../../text/wording.js";
import type { BlackBox, ConstraintKind } from "./black-box.js";
import { hasFailed, readObjectives } from "./objectives.js";
import { constraintBody } from "./results.js";

/** A result as a search sees it. Refuses one that does not fit the box, which `field` then names. */
export function readResult(
  box: BlackBox,
  point: Float64Array,
  result: PointResult,
  field = "result",
): EvaluatedPoint {
  const { problem, counts } = box;
  const objectives = orientObjectives(problem, readObjectives(result, problem, field));
  const bodies = new Float64Array(problem.constraints.length);
  bodies.set(readBodies(box, result, "inequalities", field));
  bodies.set(readBodies(box, result, "equalities", field), counts.inequalities);
  let violation = meanViolation(problem, bodies);
  if (!(Number.isFinite(violation) && objectives.every(Number.isFinite))) {
    violation = Infinity;
    objectives.fill(Infinity);
  }
  const evaluated = { point, objective: objectives[0], violation, bodies };
  return problem.objectives ? { ...evaluated, objectives } : evaluated;
}

function readBodies(
  { counts }: BlackBox,
  result: PointResult,
  kind: ConstraintKind,
  field: string,
): number[] {
  const count = counts[kind];
  const given = result?.[kind];
  if (given?.length === count) return given.map(constraintBody);
  if (!given?.length && (hasFailed(result) || given === null || count === 0))
    return Array<number>(count).fill(NaN);
  throw new InputError(`expected ${countOf(count, "value")}, but found ${given?.length ?? 0}`, {
    field: `${field}.${kind}`,
  });
}
