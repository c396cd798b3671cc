import { variableValues } from "../../contract/csv.js";
import type { Evaluation, Point, Schemas } from "../../contract/types.js";
import type { Question } from "../client/question.js";
import { evaluatePoints } from "../client/requests.js";

type ConstraintValue = Schemas["ConstraintValue"];

/** Asks the server for the constraints at a point of a front, which holds only its variables and objectives. */
export function constraintFinder(
  question: Question,
): (solution: Schemas["NamedPoint"], signal: AbortSignal) => Promise<ConstraintValue[]> {
  let order: string[] | undefined;
  return async (solution, signal) => {
    order ??= (await evaluatePoints(question, [], signal)).variables;
    const values = new Map(variableValues(solution).map(({ name, value }) => [name, value]));
    const point = order.map((name) => values.get(name)) as Point;
    return constraintValues(await evaluatePoints(question, [point], signal));
  };
}

/** The constraints at an evaluation's first point, as a solution reports them. */
export function constraintValues({ constraints, results: [result] }: Evaluation): ConstraintValue[] {
  return constraints.map(({ name, lower, upper }, at) => {
    const [value, missedBy] = [result.constraints[at], result.violations[at]];
    const bounded = { name, value, lower, upper };
    if (value === null || missedBy === null) return { ...bounded, slack: null };
    if (missedBy > 0) return { ...bounded, slack: -missedBy };
    const room = Math.min(value - (lower ?? -Infinity), (upper ?? Infinity) - value);
    return { ...bounded, slack: room === Infinity ? null : lower === upper ? 0 : room };
  });
}
