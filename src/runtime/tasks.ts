// What worker threads do. Everything that parses or evaluates a user's problem is here, off the event loop.
import { DEFAULT_LIMITS } from "../problem/limits.js";
import { InputError, type InputLocation, LimitError } from "../text/input-error.js";
import { performRun, planComparison } from "../usecases/compare/formulas.js";
import type { Context } from "../usecases/context.js";
import { evaluatePoints } from "../usecases/evaluate.js";
import { readUpload, type Upload } from "../usecases/input/upload.js";
import type { RequestLimits } from "../usecases/limits.js";
import { recommend } from "../usecases/recommend/recommend.js";
import { modelOpener, type SharedModel } from "./models.js";
import { openSession, readTell, replaySession } from "./sessions/replay.js";
import { warmUp } from "./warm-up.js";

const openModel = modelOpener();

/** A task whose input comes with a model, which this thread unpacks the first time that it sees it. */
function withModel<Input, Output>(task: (input: Input, context: Context) => Output) {
  return (input: Input & { model: SharedModel }, limits: RequestLimits): Output =>
    task(input, { limits, model: openModel(input.model) });
}

const TASKS = {
  recommend: withModel(({ upload }: { upload: Upload }, context) =>
    recommend(readUpload("RecommendRequest", upload, context.limits), context),
  ),
  evaluate: (upload: Upload, limits: RequestLimits) =>
    evaluatePoints(readUpload("EvaluateRequest", upload, limits), limits),
  planComparison: withModel(({ upload }: { upload: Upload }, context) =>
    planComparison(readUpload("CompareRequest", upload, context.limits), context),
  ),
  performRun,
  openSession: withModel(openSession),
  readTell,
  replaySession: withModel(replaySession),
  warmUp: withModel((_: object, { limits, model }) =>
    warmUp({ model, limits: { ...limits, ...DEFAULT_LIMITS } }),
  ),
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
