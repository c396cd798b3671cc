// The two steps of a comparison on formulas. Each takes and gives plain data, so that any thread can do it.
import type { CompareRequest } from "../../contract/types.js";
import type { Problem } from "../../problem/problem.js";
import { runSearch } from "../../problem/search.js";
import { toJson } from "../../store/packing.js";
import type { Context } from "../context.js";
import { readFormulas, type Subject } from "../input/subject.js";
import type { RequestLimits } from "../limits.js";
import { type ComparisonPlan, planningSearch } from "./plan.js";
import { type ComparisonRun, comparisonRun, type RunOrder } from "./run.js";
import { settleOptions } from "./settings.js";

export function planComparison(
  request: CompareRequest,
  { limits, model }: Context,
): { plan: ComparisonPlan; requestJson: string } {
  const subject = readFormulas(request, limits);
  const settings = settleOptions(request, subject.problem, limits);
  return {
    plan: runSearch(planningSearch(subject, settings, model), subject.problem),
    requestJson: toJson(request),
  };
}

/** A job's runs come one after another, so remembering its problem spares reading it for each. */
let last: { requestJson: string; subject: Subject<Problem> } | undefined;

export function performRun(
  { requestJson, order }: { requestJson: string; order: RunOrder },
  limits: RequestLimits,
): ComparisonRun {
  if (last?.requestJson !== requestJson)
    last = { requestJson, subject: readFormulas(JSON.parse(requestJson) as CompareRequest, limits) };
  return runSearch(comparisonRun(last.subject, order), last.subject.problem);
}
