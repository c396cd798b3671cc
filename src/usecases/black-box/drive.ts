import type { Profile } from "../../advice/profile.js";
import type { Point, PointResult, SessionRequest } from "../../contract/types.js";
import { InputError } from "../../text/input-error.js";
import type { ProblemLimits } from "../../problem/limits.js";
import { BlackBoxSurvey } from "./black-box.js";

export type BatchEvaluator = (points: Point[]) => Promise<PointResult[]>;

/** Surveys a black box in this process. Counts of constraints that are not given are taken from the first results. */
export async function profileBlackBox(
  request: SessionRequest,
  evaluate: BatchEvaluator,
  limits: ProblemLimits,
): Promise<Profile> {
  // The first batch does not depend on the constraints.
  const first = await evaluate(new BlackBoxSurvey(request, limits).ask());
  const example = first.find((result) => Number.isFinite(result?.objective));
  if (!example && request.inequalities === undefined && request.equalities === undefined) {
    throw new InputError(
      `all ${first.length} points of the first batch failed; if that is to be expected, give the counts of inequalities and equalities`,
    );
  }
  const longest = (kind: "inequalities" | "equalities"): number =>
    Math.max(...first.map((result) => result?.[kind]?.length ?? 0));
  const { inequalities = longest("inequalities"), equalities = longest("equalities") } = request;
  const survey = new BlackBoxSurvey({ ...request, inequalities, equalities }, limits);
  survey.tell(first);
  while (!survey.profile) survey.tell(await evaluate(survey.ask()));
  return survey.profile;
}
