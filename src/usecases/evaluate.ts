import type { EvaluateRequest, Evaluation } from "../contract/types.js";
import { finiteOrNull } from "../numeric/statistics.js";
import { compileProblem } from "../problem/compiler/compile-problem.js";
import { interpretGraph } from "../problem/graph/interpret.js";
import { objectivesOf } from "../problem/formulation.js";
import { criteriaOf, objectiveCount, objectivesAt, orientObjectives } from "../problem/objectives.js";
import { LimitError } from "../text/input-error.js";
import { createDetailedValues } from "../problem/problem.js";
import { constraintViolation } from "../problem/violation.js";
import { fromUserPoint } from "./input/points.js";
import { readFormulation } from "./input/read-problem.js";
import type { RequestLimits } from "./limits.js";

/** Evaluates points exactly as given: nothing is rounded, and bounds are not enforced. */
export function evaluatePoints(request: EvaluateRequest, limits: RequestLimits): Evaluation {
  const formulation = readFormulation(request, limits);
  const { variables, constraints, equalityTolerance } = formulation;
  const size = request.points.length * Math.max(1, constraints.length);
  if (size > limits.evaluatedValues) {
    throw new LimitError(
      `the answer would hold ${size} values, and the limit is ${limits.evaluatedValues}; send fewer points, or raise FEASIBLY_MAX_EVALUATED_VALUES on the server`,
      {
        field: "points",
      },
    );
  }
  const points = request.points.map((point, index) => fromUserPoint(variables, point, `points[${index}]`));
  const values = createDetailedValues(points.length, constraints.length, objectiveCount(formulation));
  compileProblem(formulation).evaluate(Float64Array.from(points.flat()), points.length, values);

  const results = points.map((point, index) => {
    const bodies = [...values.bodies.subarray(index * constraints.length, (index + 1) * constraints.length)];
    const violation = values.violation[index];
    // An undefined constraint blanks the point's objective, which may well have a value of its own.
    const nodes = Number.isFinite(violation) ? undefined : interpretGraph(formulation.graph, point);
    const objectives = nodes
      ? objectivesOf(formulation).map(({ body }) => nodes[body])
      : orientObjectives(formulation, objectivesAt(values, index));
    return {
      objective: finiteOrNull(objectives[0]),
      ...(formulation.objectives && { objectives: objectives.map(finiteOrNull) }),
      violation: finiteOrNull(violation),
      feasible: violation === 0,
      constraints: bodies.map(finiteOrNull),
      violations: bodies.map((body, at) =>
        finiteOrNull(constraintViolation(body, constraints[at], equalityTolerance)),
      ),
    };
  });
  return {
    results,
    ...criteriaOf(formulation),
    variables: variables.map(({ name }) => name),
    constraints: constraints.map(({ name, lower, upper }) => ({
      name,
      lower: finiteOrNull(lower),
      upper: finiteOrNull(upper),
    })),
    warnings: [...formulation.warnings],
  };
}
