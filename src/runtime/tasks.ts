// What worker threads do. Everything that parses or evaluates a user's problem is here, off the event loop.
import type { Model } from "../advice/model.js";
import { DEFAULT_LIMITS } from "../problem/limits.js";
import { readShippedFindings } from "../store/shipped.js";
import { InputError, type InputLocation, LimitError } from "../text/input-error.js";
import { performRun, planComparison } from "../usecases/compare/formulas.js";
import type { Context } from "../usecases/context.js";
import { evaluatePoints } from "../usecases/evaluate.js";
import { readUpload, type Upload } from "../usecases/input/upload.js";
import type { RequestLimits } from "../usecases/limits.js";
import { recommend } from "../usecases/recommend/recommend.js";
import { modelOpener, type SharedModel } from "./models.js";
import { forgetSession, stepSession } from "./sessions/live-searches.js";
import { openSession, readTell } from "./sessions/requests.js";
import { performSolution, planSolution } from "./solution-tasks.js";
import { warmUp } from "./warm-up.js";

const openModel = modelOpener();

/** A task whose input comes with a model, which this thread unpacks the first time that it sees it. */
function withModel<Input, Output>(task: (input: Input, context: Context) => Output) {
  return (input: Input & { model: SharedModel }, limits: RequestLimits): Output =>
    task(input, { limits, model: openModel(input.model) });
}

/** The same for a task that seldom needs the model, which is then not unpacked. */
function withLazyModel<Input, Output>(
  task: (input: Input, limits: RequestLimits, model: () => Model) => Output,
) {
  return (input: Input & { model: SharedModel }, limits: RequestLimits): Output =>
    task(input, limits, () => openModel(input.model));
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
  planSolution: withModel(({ upload }: { upload: Upload }, context) =>
    planSolution(readUpload("SolveRequest", upload, context.limits), context),
  ),
  performSolution: withLazyModel(performSolution),
  openSession: withModel(openSession),
  readTell,
  stepSession: withLazyModel(stepSession),
  forgetSession,
  readShippedFindings,
  warmUp: withModel((_: object, { limits, model }) =>
    warmUp({ model, limits: { ...limits, ...DEFAULT_LIMITS } }),
  ),
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

export interface TaskMessage {
  name: TaskName;
  input: unknown;
  limits: RequestLimits;
}

/** An error loses its class between threads, so a fault in the input travels as data. */
export type TaskReply =
  { output: unknown } | { fault: { reason: string; location: InputLocation; isLimit: boolean } };

export default async function performTask({ name, input, limits }: TaskMessage): Promise<TaskReply> {
  try {
    return { output: await TASKS[name](input as never, limits) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      fault: { reason: error.reason, location: error.location, isLimit: error instanceof LimitError },
    };
  }
}
