import { verdictWithoutPoint } from "../../../advice/verdict.js";
import type { SolveResult, Verdict } from "../../../contract/types.js";
import { finiteOrNull } from "../../../numeric/statistics.js";
import type { ProblemShape } from "../../../problem/problem.js";
import { meanViolation } from "../../../problem/violation.js";
import { balancedMember } from "../../../scoring/front-frame.js";
import type { Estimate } from "../../../solver/noise/estimate.js";
import { reportFront, reportPoint } from "../result.js";

const NOISY = "The values are noisy: the same point gives other results each time.";
const TEXTS = {
  estimated: `${NOISY} The reported values are estimates of their means, and the point counts as feasible only with a margin for their errors.`,
  single: `${NOISY} The reported values are those of single evaluations, so they may be lucky ones.`,
};
const UNSURE: Verdict = {
  status: "unknown",
  text: "No point that we saw meets every constraint with a margin for the noise.",
  conflict: [],
};

/** Puts what averaging has shown in place of the luckiest evaluations. There is one estimate, or a front of them. */
export function withEstimates(
  result: SolveResult,
  shape: ProblemShape,
  estimates: readonly Estimate[] = [],
): SolveResult {
  const message = estimates.length > 0 ? TEXTS.estimated : TEXTS.single;
  const warnings = [...result.warnings, { code: "noisy", message }];
  if (estimates.length === 0) return { ...result, warnings };
  const points = estimates.map(({ point, objectives, bodies }) => ({
    point,
    objective: objectives[0],
    objectives,
    bodies,
    violation: meanViolation(shape, bodies),
  }));
  const { isFeasible } = estimates[0];
  const isFront = isFeasible && shape.objectives !== undefined;
  const { objectiveErrors, bodyErrors } =
    estimates[isFront ? balancedMember(points.map(({ objectives }) => objectives)) : 0];
  const first = { ...points[0], objectives: shape.objectives && points[0].objectives };
  return {
    ...result,
    ...(isFront
      ? reportFront(shape, points)
      : reportPoint(shape, first, isFeasible ? verdictWithoutPoint(true) : UNSURE)),
    standardErrors: {
      objectives: objectiveErrors.map(finiteOrNull),
      constraints: Array.from(bodyErrors, finiteOrNull),
    },
    warnings,
  };
}
