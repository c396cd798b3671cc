// What worker threads do. Everything that parses or evaluates a user's problem is here, off the event loop.
import { InputError, type InputLocation, LimitError } from "../text/input-error.js";
import { planComparison } from "../usecases/compare/plan.js";
import { performRun } from "../usecases/compare/run.js";
import { evaluatePoints } from "../usecases/evaluate.js";
import { profileRequest } from "../usecases/recommend/profile-request.js";
import { openSession, readTell, replaySession } from "./sessions/replay.js";
import type { RequestLimits } from "../usecases/limits.js";
import { readUpload, type Upload } from "../usecases/input/upload.js";

const TASKS = {
  profileRequest: (upload: Upload, limits: RequestLimits) =>
    profileRequest(readUpload("RecommendRequest", upload, limits), limits),
  evaluate: (upload: Upload, limits: RequestLimits) =>
    evaluatePoints(readUpload("EvaluateRequest", upload, limits), limits),
  planComparison: (upload: Upload, limits: RequestLimits) =>
    planComparison(readUpload("CompareRequest", upload, limits), limits),
  performRun,
  openSession,
  readTell,
  replaySession,
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskOutput<Name extends TaskName> = ReturnType<(typeof TASKS)[Name]>;

export interface TaskMessage {
  name: TaskName;
  input: unknown;
  limits: RequestLimits;
}

/** An error loses its class between threads, so a fault in the input travels as data. */
export type TaskReply =
  { output: unknown } | { fault: { reason: string; location: InputLocation; isLimit: boolean } };

export default function performTask({ name, input, limits }: TaskMessage): TaskReply {
  try {
    return { output: TASKS[name](input as never, limits) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      fault: { reason: error.reason, location: error.location, isLimit: error instanceof LimitError },
    };
  }
}
