import type { SolveRequest, SolveResult } from "../contract/types.js";
import { toJson } from "../store/packing.js";
import type { Context } from "../usecases/context.js";
import { readFormulation } from "../usecases/input/read-problem.js";
import { solveFormulas } from "../usecases/solve/formulas.js";
import { planForFormulas, type SolutionPlan } from "../usecases/solve/plan.js";
import type { Checkpoint, SolveControls } from "../usecases/solve/progress.js";
import { shareLocalModel } from "./models.js";
import { readSettings } from "./settings.js";
import type { ThreadControls } from "./solution-threads.js";

/** Solves formulas and stores nothing. A search takes turns with the caller; HiGHS cannot, so it gets a thread. */
export async function solveLocally(
  request: SolveRequest,
  context: Context,
  { onProgress, signal }: SolveControls = {},
): Promise<SolveResult> {
  const written = readFormulation(request, context.limits);
  const plan = planForFormulas(written, request, context);
  let last: Checkpoint | undefined;
  const onCheckpoint = (checkpoint: Checkpoint): void => {
    last = checkpoint;
    onProgress?.(checkpoint.progress, checkpoint.result);
  };
  const ending =
    (plan.isExact ? ((await solveOnThread(request, plan, { onCheckpoint, signal })) ?? last) : undefined) ??
    (await solveFormulas(
      { written, plan, model: () => context.model, defaultBounds: request.defaultBounds },
      { onCheckpoint: onProgress && onCheckpoint, shouldStop: () => signal?.aborted ?? false },
    ));
  onCheckpoint(ending);
  return ending.result;
}

async function solveOnThread(
  request: SolveRequest,
  plan: SolutionPlan,
  controls: ThreadControls,
): Promise<Checkpoint | undefined> {
  const { SolutionThreads } = await import("./solution-threads.js");
  const model = await shareLocalModel();
  const threads = new SolutionThreads(readSettings(), { threads: 1 });
  return threads
    .solve({ requestJson: toJson(request), plan, model }, controls)
    .finally(() => threads.close());
}
