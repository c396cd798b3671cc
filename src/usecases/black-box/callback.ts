import type { Point, PointResult } from "../../contract/types.js";
import { InputError } from "../../text/input-error.js";
import { forEachConcurrently, requireLanes } from "../concurrently.js";
import type { BatchEvaluator } from "./driver.js";
import { readAnswer } from "./results.js";

const DEFAULT_CONCURRENCY = 8;

/** Evaluates batches with a user's function of one point, sync or async. */
export function callbackEvaluator(evaluate: unknown, concurrency = DEFAULT_CONCURRENCY): BatchEvaluator {
  if (typeof evaluate !== "function") throw new InputError("must be a function", { field: "evaluate" });
  requireLanes(concurrency, "concurrency");
  let answered = 0;
  return async (points: Point[], watch) => {
    const results: PointResult[] = [];
    await forEachConcurrently([...points.keys()], Math.min(concurrency, points.length), async (index) => {
      watch?.signal.throwIfAborted();
      const answer: unknown = evaluate(points[index]);
      // Awaiting a ready answer would let the next call overwrite its buffers first.
      results[index] = readAnswer(answer && "then" in Object(answer) ? await answer : answer, ++answered);
      watch?.onResult(index, results[index]);
    });
    return results;
  };
}
