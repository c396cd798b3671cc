import type {
  BlackBoxCompareRequest,
  CompareRequest,
  ComparisonOutcome,
  Point,
  Recommendation,
  RecommendRequest,
  SessionRequest,
  SolveRequest,
  SolveResult,
} from "./contract/types.js";
import { validate } from "./contract/validate.js";
import { withJournal } from "./runtime/journal-file.js";
import { localContext } from "./runtime/local.js";
import { solveLocally } from "./runtime/local-solution.js";
import { toJson } from "./store/packing.js";
import { InputError } from "./text/input-error.js";
import { callbackEvaluator, type CallbackOptions } from "./usecases/black-box/callback.js";
import { type Evaluator, inBatches } from "./usecases/black-box/evaluator.js";
import { compareBlackBox } from "./usecases/compare/black-box.js";
import type { CompareControls, ComparisonCost } from "./usecases/compare/controls.js";
import { refuseBlackBox } from "./usecases/input/upload.js";
import { recommendBlackBox, recommend as recommendRequest } from "./usecases/recommend/recommend.js";
import { solveBlackBox } from "./usecases/solve/black-box.js";
import type { SolveControls } from "./usecases/solve/progress.js";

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
export { loadProblem } from "./runtime/problem-file.js";
export { InputError, LimitError } from "./text/input-error.js";
export type { CompareControls, ComparisonCost, SolveControls };

/** Null, NaN or an infinity marks a failed simulation. */
export type BlackBoxResult =
  | (({ objective: number | null } | { objectives: ArrayLike<number | null> | null }) & {
      /** Each holds at 0 or below, or when true. */
      inequalities?: ArrayLike<number | boolean | null>;
      equalities?: ArrayLike<number | boolean | null>;
    })
  | null;

/** `Value` is `number | string` when a categorical variable has text values. */
export interface Callback<Value extends Point[number] = number> extends CallbackOptions {
  /** Gets one point: a value for every variable, in order, with vectors spread out. */
  evaluate(point: Value[]): BlackBoxResult | Promise<BlackBoxResult>;
}

export interface BlackBox<Value extends Point[number] = number>
  extends Omit<SessionRequest, "history">, Callback<Value> {
  /** A table of points that are evaluated already: rows, columns, text, or the bytes of a file. */
  history?: SessionRequest["history"] | Uint8Array;
  /** The path of a file that keeps every evaluation of `solve`. If it exists, the work goes on from it. */
  journal?: string;
}

/** A table of samples as the bytes of its file, in any format that the command reads. */
export interface TableFile extends Omit<RecommendRequest, "samples"> {
  samples: Uint8Array;
}

/** Says which technique to use. Takes what `POST /v1/recommend` takes, or a black box. */
export async function recommend<Value extends Point[number] = number>(
  request: RecommendRequest | TableFile | BlackBox<Value>,
): Promise<Recommendation> {
  const box = splitBlackBox(request);
  return box
    ? recommendBlackBox(
        validate("SessionRequest", box.description),
        inBatches(box.evaluator),
        await localContext(),
      )
    : recommendRequest(validate("RecommendRequest", request), await localContext());
}

/** Runs techniques on a problem. Takes what `POST /v1/comparisons` takes, or a black box. */
export async function compare<Value extends Point[number] = number>(
  request: CompareRequest | (BlackBoxCompareRequest & Callback<Value>),
  controls?: CompareControls,
): Promise<ComparisonOutcome> {
  const box = splitBlackBox(request);
  if (box) {
    const description = validate("BlackBoxCompareRequest", box.description);
    return compareBlackBox(description, inBatches(box.evaluator), await localContext(), controls);
  }
  const bytes = Buffer.from(toJson(validate("CompareRequest", request)));
  const { compareLocally } = await import("./runtime/local-comparison.js");
  return compareLocally({ format: "json", bytes, options: {} }, controls);
}

/** Finds the best point. Takes what `POST /v1/solutions` takes, or a black box. */
export async function solve<Value extends Point[number] = number>(
  request: SolveRequest | BlackBox<Value>,
  controls?: SolveControls,
): Promise<SolveResult> {
  const box = splitBlackBox(request, { keepsJournal: true });
  if (!box) return solveLocally(validate("SolveRequest", request), await localContext(), controls);
  const description = validate("SessionRequest", box.description);
  const context = await localContext();
  return withJournal(box.journal, (journal) =>
    solveBlackBox(description, box.evaluator, context, { ...controls, journal }),
  );
}

/** A black box's description and what cannot be sent to a server apart, or undefined for any other request. */
function splitBlackBox(
  request: unknown,
  { keepsJournal = false } = {},
): { description: object; evaluator: Evaluator; journal?: string } | undefined {
  if (typeof request !== "object" || request === null || !("evaluate" in request)) {
    refuseBlackBox(request);
    return undefined;
  }
  const { evaluate, concurrency, catch: catches, journal, ...description } = request as BlackBox;
  if (journal !== undefined && !keepsJournal)
    throw new InputError("applies only to solving", { field: "journal" });
  // It may be a method that uses `this`.
  const callback = typeof evaluate === "function" ? evaluate.bind(request) : evaluate;
  return { description, evaluator: callbackEvaluator(callback, { concurrency, catch: catches }), journal };
}
