// What worker threads do. Everything that parses or evaluates a user's problem is here, off the event loop.
import { InputError, type InputLocation, LimitError } from "../problem/input-error.js";
import { planComparison } from "./comparison/plan.js";
import { performRun } from "./comparison/run.js";
import { evaluatePoints } from "./evaluate.js";
import { examine } from "./examine.js";
import { openSession, readTell, replaySession } from "./session/replay.js";
import { problemLimits, type Settings } from "./settings.js";
import { readUpload, type Upload } from "./upload.js";

const TASKS = {
  examine: (upload: Upload, settings: Settings) =>
    examine(readUpload("RecommendRequest", upload, problemLimits(settings)), problemLimits(settings)),
  evaluate: (upload: Upload, settings: Settings) =>
    evaluatePoints(readUpload("EvaluateRequest", upload, problemLimits(settings)), settings),
  planComparison: (upload: Upload, settings: Settings) =>
    planComparison(readUpload("CompareRequest", upload, problemLimits(settings)), settings),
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
  settings: Settings;
}

/** An error loses its class between threads, so a fault in the input travels as data. */
export type TaskReply =
  { output: unknown } | { fault: { reason: string; location: InputLocation; isLimit: boolean } };

export default function performTask({ name, input, settings }: TaskMessage): TaskReply {
  try {
    return { output: TASKS[name](input as never, settings) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      fault: { reason: error.reason, location: error.location, isLimit: error instanceof LimitError },
    };
  }
}
