// A session keeps no state but what it was told. The survey is deterministic, so replaying that restores it.
import type { Point, PointResult, Recommendation, SessionRequest } from "../../contract/types.js";
import { validate } from "../../contract/validate.js";
import { MOST_BATCHES } from "../../landscape/capped-survey.js";
import { LimitError } from "../../text/input-error.js";
import { toJson } from "../../store/packing.js";
import type { RequestLimits } from "../../usecases/limits.js";
import { readBody } from "../../usecases/input/upload.js";
import { AskTell } from "../../usecases/black-box/ask-tell.js";
import { readBlackBox } from "../../usecases/black-box/black-box.js";
import type { Context } from "../../usecases/context.js";
import { adviceSearch, type Advised } from "../../usecases/recommend/recommend.js";
import { tidyResult } from "../../usecases/black-box/results.js";

export type SessionStep = { batch: number; points: Point[] } | { recommendation: Recommendation };

/** As stored: the request and each batch's results, in JSON. */
export interface SessionHistory {
  request: string;
  batches: string[];
}

export function openSession(
  { body }: { body: Uint8Array },
  context: Context,
): { request: string; step: SessionStep } {
  const { limits } = context;
  const request = validate("SessionRequest", readBody("SessionRequest", body, limits));
  const points = begin(request, context).ask();
  const values =
    MOST_BATCHES * points.length * Math.max(1, (request.inequalities ?? 0) + (request.equalities ?? 0));
  if (values > limits.evaluatedValues) {
    throw new LimitError(
      `the session would hold about ${values} values, and the limit is ${limits.evaluatedValues}; lower sampleBudget`,
    );
  }
  return { request: toJson(request), step: { batch: 0, points } };
}

export function readTell(body: Uint8Array, limits: RequestLimits): { batch: number; results: string } {
  const told = readBody("TellRequest", body, limits);
  if (Array.isArray(told.results)) told.results = told.results.map(tidyResult);
  const { batch, results } = validate("TellRequest", told);
  return { batch, results: toJson(results) };
}

export function replaySession({ request, batches }: SessionHistory, context: Context): SessionStep {
  const search = begin(JSON.parse(request) as SessionRequest, context);
  for (const results of batches) search.tell(JSON.parse(results) as PointResult[]);
  const { ending } = search;
  return ending
    ? { recommendation: ending.result.recommendation }
    : { batch: batches.length, points: search.ask() };
}

function begin(request: SessionRequest, { limits, model }: Context): AskTell<Advised> {
  const box = readBlackBox(request, limits);
  return new AskTell(box, adviceSearch(box, request, model));
}
