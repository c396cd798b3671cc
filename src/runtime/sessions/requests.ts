// Reads what clients send to sessions, on any worker.
import type { SessionRequest } from "../../contract/types.js";
import { validate } from "../../contract/validate.js";
import { MOST_BATCHES } from "../../landscape/capped-survey.js";
import { toJson } from "../../store/packing.js";
import type { StoredBatch } from "../../store/sessions.js";
import { InputError, LimitError } from "../../text/input-error.js";
import { readBlackBox } from "../../usecases/black-box/black-box.js";
import { tidyResult } from "../../usecases/black-box/results.js";
import type { Context } from "../../usecases/context.js";
import { readBody } from "../../usecases/input/upload.js";
import type { RequestLimits } from "../../usecases/limits.js";
import { refuseTechnique } from "../../usecases/recommend/recommend.js";
import { planForBlackBox, type SolutionPlan } from "../../usecases/solve/plan.js";
import { SessionSearch, type SessionSetup, type SessionStep } from "./session-search.js";

export function openSession(
  { body }: { body: Uint8Array },
  context: Context,
): { setup: SessionSetup; step: SessionStep } {
  const { limits, model } = context;
  const request = validate("SessionRequest", readBody("SessionRequest", body, limits));
  const valuesPerPoint = Math.max(1, (request.inequalities ?? 0) + (request.equalities ?? 0));
  const mostPoints = Math.floor(limits.evaluatedValues / valuesPerPoint);
  const plan = planIfSolving(request, context, mostPoints);
  const setup = { request: toJson(request), plan: plan ? toJson(plan) : null, choice: null };
  const search = new SessionSearch(setup, limits, () => model);
  const step = search.step();
  search.abandon();
  const points = plan?.budget ?? MOST_BATCHES * (step.points?.length ?? 0);
  if (points > mostPoints) {
    throw new LimitError(
      `the session would hold about ${points * valuesPerPoint} values, and the limit is ${limits.evaluatedValues}; lower ${plan ? "budget" : "sampleBudget"}; or raise FEASIBLY_MAX_EVALUATED_VALUES on the server`,
    );
  }
  return { setup, step };
}

export function readTell(body: Uint8Array, limits: RequestLimits): StoredBatch & { batch?: number } {
  const told = readBody("TellRequest", body, limits);
  if (Array.isArray(told.results)) told.results = told.results.map(tidyResult);
  const { batch, points, results } = validate("TellRequest", told);
  if (batch === undefined && !points?.length)
    throw new InputError('"batch" is missing; to tell only some results, give their "points" instead');
  if (batch !== undefined && points) throw new InputError('give "batch" or "points", not both');
  return { batch, points: points ? toJson(points) : null, results: toJson(results) };
}

function planIfSolving(
  request: SessionRequest,
  { limits, model }: Context,
  mostPoints: number,
): SolutionPlan | undefined {
  if (request.goal === "solve")
    return planForBlackBox(readBlackBox(request, limits).problem, request, model, Math.max(1, mostPoints));
  refuseTechnique(request);
  return undefined;
}
