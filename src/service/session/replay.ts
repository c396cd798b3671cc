// A session keeps no state but what it was told. The survey is deterministic, so replaying that restores it.
import type { Examination } from "../../advice/examination.js";
import type { Point, PointResult, SessionRequest } from "../../contract/types.js";
import { validate } from "../../contract/validate.js";
import { MOST_BATCHES } from "../../landscape/capped-survey.js";
import { LimitError } from "../../problem/input-error.js";
import { toJson } from "../../store/packing.js";
import { problemLimits, type Settings } from "../settings.js";
import { readBody } from "../upload.js";
import { BlackBoxSurvey } from "./black-box.js";
import { tidyResult } from "./results.js";

export type SessionStep = { batch: number; points: Point[] } | { examination: Examination };

/** As stored: the request and each batch's results, in JSON. */
export interface SessionHistory {
  request: string;
  batches: string[];
}

export function openSession(body: Uint8Array, settings: Settings): { request: string; step: SessionStep } {
  const request = validate("SessionRequest", readBody("SessionRequest", body, problemLimits(settings)));
  const survey = new BlackBoxSurvey(request, problemLimits(settings));
  const points = survey.ask();
  const values = MOST_BATCHES * points.length * (1 + (request.inequalities ?? 0) + (request.equalities ?? 0));
  if (values > settings.maxEvaluatedValues) {
    throw new LimitError(
      `the session would hold about ${values} values, and the limit is ${settings.maxEvaluatedValues}; lower sampleBudget`,
    );
  }
  return { request: toJson(request), step: { batch: 0, points } };
}

export function readTell(body: Uint8Array, settings: Settings): { batch: number; results: string } {
  const told = readBody("TellRequest", body, problemLimits(settings));
  if (Array.isArray(told.results)) told.results = told.results.map(tidyResult);
  const { batch, results } = validate("TellRequest", told);
  return { batch, results: toJson(results) };
}

export function replaySession({ request, batches }: SessionHistory, settings: Settings): SessionStep {
  const survey = new BlackBoxSurvey(JSON.parse(request) as SessionRequest, problemLimits(settings));
  for (const results of batches) survey.tell(JSON.parse(results) as PointResult[]);
  const { examination } = survey;
  return examination ? { examination } : { batch: batches.length, points: survey.ask() };
}
