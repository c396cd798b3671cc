import type {
  CompareRequest,
  ComparisonOutcome,
  Point,
  PointResult,
  Recommendation,
  RecommendRequest,
  SessionRequest,
} from "./contract/types.js";
import { validate } from "./contract/validate.js";
import { InputError } from "./text/input-error.js";
import type { CompareControls } from "./runtime/local-comparison.js";
import { forEachConcurrently } from "./runtime/concurrently.js";
import { profileRequest } from "./usecases/recommend/profile-request.js";
import { recommendLocally } from "./runtime/local.js";
import { profileBlackBox } from "./usecases/black-box/drive.js";
import { readAnswer } from "./usecases/black-box/results.js";
import { toJson } from "./store/packing.js";

export type { components, operations, paths } from "./contract/openapi.js";
export type * from "./contract/types.js";
export {
  type C45Options,
  classify,
  fitC45,
  type TrainingData,
  type Tree,
  type TreeNode,
} from "./learning/c45/index.js";
export { InputError, LimitError } from "./text/input-error.js";
export type { CompareControls };

/** Null, NaN or an infinity marks a failed simulation. */
export type BlackBoxResult = {
  objective: number | null;
  /** Each holds at 0 or below. */
  inequalities?: ArrayLike<number | null>;
  equalities?: ArrayLike<number | null>;
} | null;

/** `Value` is `number | string` when a categorical variable has text values. */
export interface BlackBox<Value extends Point[number] = number> extends SessionRequest {
  /** Gets one point: a value for every variable, in order, with vectors spread out. */
  evaluate(point: Value[]): BlackBoxResult | Promise<BlackBoxResult>;
  /** How many calls of an async `evaluate` may be under way at once. */
  concurrency?: number;
}

const DEFAULT_CONCURRENCY = 8;

/** Says which technique to use. Takes what `POST /v1/recommend` takes, or a black box. */
export async function recommend<Value extends Point[number] = number>(
  request: RecommendRequest | BlackBox<Value>,
): Promise<Recommendation> {
  if (typeof request !== "object" || request === null || !("evaluate" in request)) {
    return recommendLocally((limits) => profileRequest(validate("RecommendRequest", request), limits));
  }
  const { evaluate, concurrency = DEFAULT_CONCURRENCY, ...description } = request;
  if (typeof evaluate !== "function") throw new InputError("must be a function", { field: "evaluate" });
  if (!Number.isInteger(concurrency) || concurrency < 1)
    throw new InputError("must be a whole number of at least 1", { field: "concurrency" });
  let answered = 0;
  const evaluateBatch = async (points: Point[]): Promise<PointResult[]> => {
    const results: PointResult[] = [];
    await forEachConcurrently([...points.keys()], Math.min(concurrency, points.length), async (index) => {
      const answer = request.evaluate(points[index] as Value[]);
      // Awaiting a ready answer would let the next call overwrite its buffers first.
      results[index] = readAnswer(answer && "then" in Object(answer) ? await answer : answer, ++answered);
    });
    return results;
  };
  return recommendLocally((limits) =>
    profileBlackBox(validate("SessionRequest", description), evaluateBatch, limits),
  );
}

/** Runs every technique on a problem, on worker threads. Takes what `POST /v1/comparisons` takes. */
export async function compare(
  request: CompareRequest,
  controls?: CompareControls,
): Promise<ComparisonOutcome> {
  const bytes = Buffer.from(toJson(validate("CompareRequest", request)));
  const { compareLocally } = await import("./runtime/local-comparison.js");
  return compareLocally({ format: "json", bytes, options: {} }, controls);
}
