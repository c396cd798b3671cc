import { setImmediate } from "node:timers/promises";
import type { BlackBoxCompareRequest, ComparisonOutcome } from "../../contract/types.js";
import { blackBoxSurveySize } from "../../landscape/capped-survey.js";
import type { ProblemShape } from "../../problem/problem.js";
import { spreadPoints } from "../../scoring/spread.js";
import { type BatchEvaluator, BlackBoxDriver } from "../black-box/driver.js";
import type { Context } from "../context.js";
import { resolveRunOptions } from "../input/options.js";
import { compare } from "./compare.js";
import type { CompareControls, ComparisonCost } from "./controls.js";
import { planningSearch } from "./plan.js";
import { comparisonRun } from "./run.js";
import { type ComparisonSettings, settleOptions } from "./settings.js";

/** Nobody gives a simulation the paper's 20,000 evaluations for each variable. */
const DEFAULT_BUDGET_PER_VARIABLE = 1000;

/** Runs take turns, since there is one box; it is a batch's points that may be evaluated side by side. */
export async function compareBlackBox(
  request: BlackBoxCompareRequest,
  evaluate: BatchEvaluator,
  { limits, model }: Context,
  { onCost, onProgress, signal }: CompareControls = {},
): Promise<ComparisonOutcome> {
  const driver = new BlackBoxDriver(request, signal ? stoppable(evaluate, signal) : evaluate, limits);
  const { problem } = driver.box;
  const dimension = problem.variables.length;
  const budget =
    request.budget ??
    Math.min(DEFAULT_BUDGET_PER_VARIABLE * dimension, resolveRunOptions(request, problem).budget);
  const settings = settleOptions({ ...request, budget }, problem, limits);
  onCost?.(costOf(settings, problem));
  const plan = await driver.run((box) => planningSearch(box, settings, model));
  return compare(plan, {
    lanes: 1,
    onProgress,
    perform: (order) => driver.run((box) => comparisonRun(box, order)),
  });
}

function costOf({ techniques, runs, budget }: ComparisonSettings, problem: ProblemShape): ComparisonCost {
  const planning = blackBoxSurveySize(problem.variables.length, budget) + spreadPoints(problem);
  const evaluations = planning + techniques.length * runs * (budget + 1);
  return { evaluations, techniques: techniques.length, runs, budget };
}

function stoppable(evaluate: BatchEvaluator, signal: AbortSignal): BatchEvaluator {
  return async (points) => {
    // A callback that never waits would keep whatever aborts the signal from running.
    await setImmediate();
    signal.throwIfAborted();
    return evaluate(points);
  };
}
