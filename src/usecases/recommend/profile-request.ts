import type { Profile } from "../../advice/profile.js";
import type { AdviceOptions, RecommendRequest } from "../../contract/types.js";
import { openApi, propertiesOf } from "../../contract/schemas.js";
import { runSearch } from "../../problem/search.js";
import { InputError } from "../../text/input-error.js";
import type { ProblemLimits } from "../../problem/limits.js";
import { explainUndefined } from "../../problem/undefined-causes.js";
import { profileMetrics, profileTable } from "./profile-measured.js";
import { profilingSurvey } from "./profiling-survey.js";
import { readSearchableProblem, requireOneOf, type SearchableProblem } from "../input/read-problem.js";

const TABLE_OPTIONS = Object.keys(propertiesOf(openApi.components.schemas.TableOptions));

/** Finds out what advice needs to know, from whichever description the request holds. */
export function profileRequest(request: RecommendRequest, limits: ProblemLimits): Profile {
  requireOneOf(request, ["problem", "nl", "samples", "metrics"]);
  if (request.samples !== undefined) return profileTable(request, limits);
  const stray = TABLE_OPTIONS.find((option) => Reflect.get(request, option) !== undefined);
  if (stray) throw new InputError("applies only to a table of samples", { field: stray });
  if (request.metrics !== undefined) return profileMetrics(request.metrics, request);
  return profileProblem(readSearchableProblem(request, limits), request);
}

export function profileProblem(
  { problem, formulation, bounds }: SearchableProblem,
  options: AdviceOptions,
): Profile {
  const background = {
    bounds,
    warnings: formulation.warnings,
    explainUndefined: explainUndefined.bind(null, formulation),
  };
  return runSearch(profilingSurvey(problem, options, background), problem);
}
