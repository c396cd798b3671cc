import type { Examination } from "../../advice/examination.js";
import type { Point, PointResult, SessionRequest } from "../../contract/types.js";
import { validate } from "../../contract/validate.js";
import { InputError } from "../../problem/input-error.js";
import type { ProblemLimits } from "../../problem/limits.js";
import { BlackBoxSurvey } from "./black-box.js";

export type BatchEvaluator = (points: Point[]) => Promise<unknown[]>;

/** Surveys a black box in this process. Counts of constraints that are not given are taken from the first results. */
export async function examineBlackBox(
  request: SessionRequest,
  evaluate: BatchEvaluator,
  limits: ProblemLimits,
): Promise<Examination> {
  const evaluateChecked = async (points: Point[]): Promise<PointResult[]> =>
    validate("TellRequest", { batch: 0, results: (await evaluate(points)).map(tidyResult) }).results;

  // The first batch does not depend on the constraints.
  const first = await evaluateChecked(new BlackBoxSurvey(request, limits).ask());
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
  while (!survey.examination) survey.tell(await evaluateChecked(survey.ask()));
  return survey.examination;
}

/** Code, unlike JSON, can answer with NaN, infinities and typed arrays. */
function tidyResult(result: unknown): unknown {
  if (typeof result !== "object" || result === null) return result;
  const entries = Object.entries(result).map(([key, value]) => {
    if (Array.isArray(value) || ArrayBuffer.isView(value))
      return [key, Array.from(value as ArrayLike<unknown>, tidyValue)];
    return [key, key === "objective" && value === -Infinity ? null : tidyValue(value)];
  });
  return Object.fromEntries(entries);
}

/** A constraint of −∞ ≤ 0 holds; every other value that is not finite is undefined. */
function tidyValue(value: unknown): unknown {
  if (value === -Infinity) return -Number.MAX_VALUE;
  return typeof value === "number" && !Number.isFinite(value) ? null : value;
}
