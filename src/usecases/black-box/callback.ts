import type { PointResult } from "../../contract/types.js";
import { InputError } from "../../text/input-error.js";
import { requireLanes } from "../concurrently.js";
import { Crashes, type Evaluator } from "./evaluator.js";
import { readAnswer } from "./results.js";

export interface CallbackOptions {
  /** How many calls of an async `evaluate` may be under way at once. */
  concurrency?: number;
  /** Counts an error of `evaluate` as a failed point, and goes on. A function picks the errors. */
  catch?: boolean | ((error: unknown) => boolean);
}

/** Hides the waits of a remote simulator, and is too few to swamp it. */
const DEFAULT_CONCURRENCY = 8;
const HINT = " (to count such an error as a failed point and go on, set catch: true)";

/** Evaluates with a user's function of one point, sync or async. */
export function callbackEvaluator(
  evaluate: unknown,
  { concurrency, catch: catches = false }: CallbackOptions = {},
): Evaluator {
  if (typeof evaluate !== "function") throw new InputError("must be a function", { field: "evaluate" });
  if (typeof catches !== "boolean" && typeof catches !== "function")
    throw new InputError("must be true, false or a function", { field: "catch" });
  if (concurrency !== undefined) requireLanes(concurrency, "concurrency");
  const crashes = new Crashes();
  let answered = 0;
  const read = (answer: unknown): PointResult => readAnswer(answer, ++answered);
  const recover = (error: unknown): null => {
    if (typeof catches === "function" ? catches(error) : catches) return crashes.note(error);
    if (!catches) addHint(error);
    throw error;
  };
  return {
    evaluate(point) {
      let answer: unknown;
      try {
        answer = evaluate([...point]);
      } catch (error) {
        return recover(error);
      }
      // Awaiting a ready answer would let the next call overwrite its buffers first.
      return answer && "then" in Object(answer) ? Promise.resolve(answer).then(read, recover) : read(answer);
    },
    workers: concurrency,
    capacity: concurrency ?? DEFAULT_CONCURRENCY,
    crashes,
  };
}

/** The error stays the user's own, with its class and its stack. */
function addHint(error: unknown): void {
  if (!(error instanceof Error) || error.message.endsWith(HINT)) return;
  const { message, stack } = error;
  Reflect.set(error, "message", message + HINT);
  if (message)
    Reflect.set(
      error,
      "stack",
      stack?.replace(message, () => message + HINT),
    );
}
