import { setImmediate } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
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
  let [batches, unevaluated] = [0, 0];
  let failure: Answers["failure"];
  let first: (Answers & { points: Point[] }) | undefined;
  const evaluateOrPad: BatchEvaluator = async (points) => {
    // A box whose first results show several objectives is begun again, with a batch that starts with the same points.
    const mayRepeat = ++batches === 2 && request.objectives === undefined && driver.box.problem.objectives;
    const known = first && mayRepeat && startsWith(points, first.points) ? first : undefined;
    const skipped = known?.points.length ?? 0;
    const results = new Map(known?.results);
    if (!failure && skipped < points.length) {
      const answers = await collectAnswers(evaluate, points.slice(skipped), signal);
      for (const [index, result] of answers.results) results.set(skipped + index, result);
      failure = answers.failure;
    }
    first ??= { points, results };
    unevaluated = points.length - results.size;
    return points.map((_, index) => results.get(index) ?? null);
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

function startsWith(points: readonly Point[], opening: readonly Point[]): boolean {
  return opening.every((point, index) => isDeepStrictEqual(point, points[index]));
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
