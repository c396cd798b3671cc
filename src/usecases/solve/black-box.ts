import { setImmediate } from "node:timers/promises";
import type { Point, SessionRequest, SolveResult } from "../../contract/types.js";
import type { Evaluator } from "../black-box/evaluator.js";
import type { Context } from "../context.js";
import { ProgressReporter, type SolveControls, TURN_MS } from "./progress.js";
import type { JournalFile } from "./study/journal.js";
import { Study } from "./study/study.js";

/**
 * Solves a black box in this process. An abort does not wait for the evaluations under way. If the box fails, those are
 * waited for, and `onProgress` is told the result up to then before the error is passed on.
 */
export async function solveBlackBox(
  request: SessionRequest,
  evaluator: Evaluator,
  { limits, model }: Context,
  { onProgress, signal, journal }: SolveControls & { journal?: JournalFile } = {},
): Promise<SolveResult> {
  const batchSize = request.batchSize ?? evaluator.workers;
  const study = new Study(
    { ...request, batchSize },
    { limits, model: () => model, journal, learnsCounts: true },
  );
  const reporter = new ProgressReporter(
    onProgress && (({ progress, result }) => onProgress(progress, result)),
  );
  const lanes = new Lanes(study, evaluator, () => reporter.offer(study), signal);
  await lanes.run().finally(() => study.abandon());
  const result = study.result();
  result.warnings.push(...evaluator.crashes.warnings());
  if (!lanes.failure || result.solution) onProgress?.(study.progress, result);
  if (lanes.failure) throw lanes.failure.error;
  return result;
}

/** Begins a new evaluation whenever one ends, so that a slow one holds up no other. */
class Lanes {
  failure?: { error: unknown };
  private running = 0;
  private isOver = false;
  private wake = (): void => {};

  constructor(
    private readonly study: Study,
    private readonly evaluator: Evaluator,
    private readonly onResult: () => void,
    private readonly signal?: AbortSignal,
  ) {}

  async run(): Promise<void> {
    const wake = (): void => this.wake();
    this.signal?.addEventListener("abort", wake);
    try {
      let turnEnds = 0;
      while (!this.signal?.aborted) {
        if (performance.now() > turnEnds) {
          // A function that never waits would keep whatever aborts the signal from running.
          await setImmediate();
          turnEnds = performance.now() + TURN_MS;
          continue;
        }
        const [point] = this.failure || this.running >= this.width ? [] : this.study.ask(1);
        if (point) this.begin(point);
        else if (this.running === 0) return;
        else await new Promise<void>((resolve) => (this.wake = resolve));
      }
      // The call that aborted may be about to answer.
      await setImmediate();
    } finally {
      this.isOver = true;
      this.signal?.removeEventListener("abort", wake);
    }
  }

  private get width(): number {
    const { workers, capacity } = this.evaluator;
    const { batchSize } = this.study.plan;
    if (batchSize) return Math.min(batchSize, workers ?? Infinity);
    return this.study.hasBatches ? capacity : (workers ?? 1);
  }

  private begin(point: Point): void {
    const take = (result: Awaited<ReturnType<Evaluator["evaluate"]>>): void => {
      if (this.isOver) return;
      this.study.tell(point, result);
      this.onResult();
    };
    const fail = (error: unknown): void => {
      if (!this.signal?.aborted) this.failure ??= { error };
    };
    try {
      const answer = this.evaluator.evaluate(point);
      if (!(answer instanceof Promise)) return take(answer);
      this.running++;
      void answer
        .then(take)
        .catch(fail)
        .then(() => {
          this.running--;
          this.wake();
        });
    } catch (error) {
      fail(error);
    }
  }
}
