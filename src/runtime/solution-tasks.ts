// The worker's side of solving formulas. Each task takes and gives plain data.
import { BroadcastChannel } from "node:worker_threads";
import type { Model } from "../advice/model.js";
import type { SolveRequest } from "../contract/types.js";
import { presolve } from "../problem/presolve/presolve.js";
import { toJson } from "../store/packing.js";
import type { Context } from "../usecases/context.js";
import { readFormulation } from "../usecases/input/read-problem.js";
import type { RequestLimits } from "../usecases/limits.js";
import { solveFormulas } from "../usecases/solve/formulas.js";
import { planForFormulas, type SolutionPlan, type SurveyChoice } from "../usecases/solve/plan.js";
import type { Checkpoint } from "../usecases/solve/progress.js";

export interface SolutionOrder {
  requestJson: string;
  plan: SolutionPlan;
  choice?: SurveyChoice;
  hasHighsHung?: boolean;
}

/** How a thread and its caller reach each other while the thread is busy. The arrays are cells of shared memory. */
export interface ThreadLine {
  channel: string;
  /** Zero until the thread starts, and raised whenever it asks whether to stop. */
  pulse: Int32Array;
  shouldStop: Int32Array;
}

export function planSolution(request: SolveRequest, context: Context): SolutionOrder {
  const written = readFormulation(request, context.limits);
  const plan = planForFormulas(written, request, context);
  // Missing bounds are refused now, not once the job runs. HiGHS needs none.
  if (!plan.isExact) presolve(written, request.defaultBounds);
  return { plan, requestJson: toJson(request) };
}

export async function performSolution(
  {
    requestJson,
    plan,
    choice,
    hasHighsHung,
    line,
    megabytes,
  }: SolutionOrder & { line: ThreadLine; megabytes: number },
  limits: RequestLimits,
  model: () => Model,
): Promise<Checkpoint> {
  Atomics.add(line.pulse, 0, 1);
  const request = JSON.parse(requestJson) as SolveRequest;
  const written = readFormulation(request, limits);
  const channel = new BroadcastChannel(line.channel);
  return solveFormulas(
    { written, plan, choice, hasHighsHung, model, defaultBounds: request.defaultBounds },
    {
      megabytes,
      onCheckpoint: (checkpoint) => channel.postMessage(checkpoint),
      shouldStop: () => {
        Atomics.add(line.pulse, 0, 1);
        return Atomics.load(line.shouldStop, 0) === 1;
      },
    },
  ).finally(() => channel.close());
}
