import { setImmediate } from "node:timers/promises";
import type { Point, PointResult, SessionRequest, SolveResult } from "../../contract/types.js";
import type { BlackBox } from "../black-box/black-box.js";
import { type BatchEvaluator, BlackBoxDriver } from "../black-box/driver.js";
import type { Context } from "../context.js";
import { planForBlackBox } from "./plan.js";
import { ProgressReporter, type SolveControls } from "./progress.js";
import { Solving } from "./solving.js";

/** What came of one batch: all its results by their place, unless it was aborted or the box failed. */
interface Answers {
  results: Map<number, PointResult>;
  failure?: { error: unknown };
}

/**
 * Solves a black box in this process. An abort does not wait for the batch under way, but keeps what it has answered.
 * If the box fails, `onProgress` is told the result up to then before the error is passed on.
 */
export async function solveBlackBox(
  request: SessionRequest,
  evaluate: BatchEvaluator,
  { limits, model }: Context,
  { onProgress, signal = new AbortController().signal }: SolveControls = {},
): Promise<SolveResult> {
  let unevaluated = 0;
  let failure: Answers["failure"];
  const evaluateOrPad: BatchEvaluator = async (points) => {
    const answers = await collectAnswers(evaluate, points, signal);
    [unevaluated, failure] = [points.length - answers.results.size, answers.failure];
    return points.map((_, index) => answers.results.get(index) ?? null);
  };
  const driver = new BlackBoxDriver(request, evaluateOrPad, limits);
  const reporter = new ProgressReporter(
    onProgress && (({ progress, result }) => onProgress(progress, result)),
  );
  const start = { model: () => model, unevaluated: () => unevaluated };
  // The plan depends on the number of objectives, which only the first results may tell.
  const begin = (box: BlackBox): Solving =>
    new Solving(box, planForBlackBox(box.problem, request, model), start);
  let solving = begin(driver.box);
  try {
    await driver.run((box) => {
      solving = begin(box);
      return solving.run(() => {
        reporter.offer(solving);
        return signal.aborted;
      });
    });
  } catch (error) {
    // A first batch that is cut short may not tell how many constraints there are, which is no fault of its own.
    if (unevaluated === 0) failure ??= { error };
  }
  const result = solving.result();
  if (!failure || result.solution) onProgress?.(solving.progress, result);
  if (failure) throw failure.error;
  return result;
}

async function collectAnswers(
  evaluate: BatchEvaluator,
  points: Point[],
  signal: AbortSignal,
): Promise<Answers> {
  // A callback that never waits would keep whatever aborts the signal from running.
  await setImmediate();
  const results = new Map<number, PointResult>();
  if (signal.aborted) return { results };
  return new Promise((resolve) => {
    // The call that aborted may be about to answer.
    const stop = (): void => void setImmediate().then(() => resolve({ results: new Map(results) }));
    signal.addEventListener("abort", stop, { once: true });
    evaluate(points, { signal, onResult: (index, result) => results.set(index, result) })
      .finally(() => signal.removeEventListener("abort", stop))
      .then(
        (all) => resolve({ results: new Map(all.entries()) }),
        (error: unknown) => signal.aborted || resolve({ results, failure: { error } }),
      );
  });
}
