// A session keeps no state but what it was told. The survey is deterministic, so replaying that restores it.
import type { Profile } from "../../advice/profile.js";
import type { Point, PointResult, SessionRequest } from "../../contract/types.js";
import { validate } from "../../contract/validate.js";
import { MOST_BATCHES } from "../../landscape/capped-survey.js";
import { LimitError } from "../../text/input-error.js";
import { toJson } from "../../store/packing.js";
import type { RequestLimits } from "../../usecases/limits.js";
import { readBody } from "../../usecases/input/upload.js";
import { BlackBoxSurvey } from "../../usecases/black-box/black-box.js";
import { tidyResult } from "../../usecases/black-box/results.js";

export type SessionStep = { batch: number; points: Point[] } | { profile: Profile };

/** As stored: the request and each batch's results, in JSON. */
export interface SessionHistory {
  request: string;
  batches: string[];
}

export function openSession(body: Uint8Array, limits: RequestLimits): { request: string; step: SessionStep } {
  const request = validate("SessionRequest", readBody("SessionRequest", body, limits));
  const survey = new BlackBoxSurvey(request, limits);
  const points = survey.ask();
  const values = MOST_BATCHES * points.length * (1 + (request.inequalities ?? 0) + (request.equalities ?? 0));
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

export function replaySession({ request, batches }: SessionHistory, limits: RequestLimits): SessionStep {
  const survey = new BlackBoxSurvey(JSON.parse(request) as SessionRequest, limits);
  for (const results of batches) survey.tell(JSON.parse(results) as PointResult[]);
  const { profile } = survey;
  return profile ? { profile } : { batch: batches.length, points: survey.ask() };
}
