import type { Examination } from "../advice/examination.js";
import type { AdviceOptions, RecommendRequest } from "../contract/types.js";
import { openApi, propertiesOf } from "../contract/schemas.js";
import { runSurvey } from "../landscape/survey.js";
import { InputError } from "../problem/input-error.js";
import type { ProblemLimits } from "../problem/limits.js";
import { explainUndefined } from "../problem/undefined-causes.js";
import { examineMetrics, examineTable } from "./examine-measured.js";
import { examiningSurvey } from "./examining-survey.js";
import { readSearchableProblem, requireOneOf, type SearchableProblem } from "./read-problem.js";

const TABLE_OPTIONS = Object.keys(propertiesOf(openApi.components.schemas.TableOptions));

/** Finds out what advice needs to know, from whichever description the request holds. */
export function examine(request: RecommendRequest, limits: ProblemLimits): Examination {
  requireOneOf(request, ["problem", "nl", "samples", "metrics"]);
  if (request.samples !== undefined) return examineTable(request, limits);
  const stray = TABLE_OPTIONS.find((option) => Reflect.get(request, option) !== undefined);
  if (stray) throw new InputError("applies only to a table of samples", { field: stray });
  if (request.metrics !== undefined) return examineMetrics(request.metrics, request);
  return examineProblem(readSearchableProblem(request, limits), request);
}

export function examineProblem(
  { problem, model, bounds }: SearchableProblem,
  options: AdviceOptions,
): Examination {
  const background = {
    bounds,
    warnings: model.warnings,
    explainUndefined: explainUndefined.bind(null, model),
  };
  return runSurvey(examiningSurvey(problem, options, background), problem);
}
