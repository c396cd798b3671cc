import { Work } from "../../numeric/work.js";
import { objectiveCount } from "../../problem/objectives.js";
import { changeUnordered, solveWhole } from "../model-based/discrete.js";
import { edgesNear } from "../model-based/edges.js";
import { aimedRange, type Goal } from "../model-based/goal.js";
import { Program, type Smooth, type Solution, type Term } from "../model-based/program.js";
import type { Calibration } from "./calibration.js";
import { errorsForMargin } from "./estimate.js";
import type { Evidence } from "./evidence.js";
import type { LocalModel } from "./local-model.js";

/** About that of a step of the plain search. */
const STEP_WORK = 5e6;
/** A step aims so far inside that its point fails the final test only by an error of this many deviations. */
const SAFETY = 2;
/** The least margin, as a share of a bound, against rounding. */
const LEAST_MARGIN = 1e-11;

/** What one stretch of the run is for. */
export interface Task {
  evidence: Evidence;
  goal: Goal;
  /** The evaluations by which its last point will be judged. */
  finalRepeats: number;
}

export interface StepRequest {
  from: Float64Array;
  /** The variance of each output's error that the margins allow for. */
  doubts: Float64Array;
  /** Each output's worth in the objective, as last known. */
  prices: Float64Array;
  keepsDiscrete?: boolean;
}

export interface Step {
  point: Float64Array;
  /** Each output's worth in the objective there: its weight, less its multiplier. */
  prices: Float64Array;
  /** Whether the models see no way to meet the constraints in the region. */
  misses: boolean;
}

/** The best point that the models see in their region, with a margin inside each constraint. */
export function stepOn(task: Task, calibration: Calibration, request: StepRequest): Step | undefined {
  const { space, known, history } = task.evidence;
  const { from, doubts, prices, keepsDiscrete } = request;
  const { model } = calibration;
  const { widths } = model;
  const origin = space.encode(from);
  const terms: Term[] = [
    ...task.goal.map((wish, output) => ({
      smooth: calibration.smooth(output),
      weight: wish.weight,
      ...aimedRange(wish, wish.tolerance, marginOf(task, output, doubts[output])),
    })),
    { smooth: caution(model, prices), weight: 1, lower: -Infinity, upper: Infinity },
    ...known.termsAt(origin),
    ...edgesNear(history, origin, space.unitsAt(origin)),
  ];
  const program = new Program(terms, widths, origin, new Work(STEP_WORK));
  const solveFrom = (start: Float64Array): Solution =>
    solveWhole(space, program, start, space.boxFor(start, model, keepsDiscrete ? "reals" : "ordered"));
  let best = solveFrom(keepsDiscrete ? origin : changeUnordered(space, program, origin));
  // Another category may be better only once the other variables have followed it.
  for (const [axis, { level }] of space.axes.entries()) {
    if (keepsDiscrete || level === undefined || best.at[axis] === 1 || program.work.left <= 0) continue;
    const other = solveFrom(space.encode(space.moved(space.decode(best.at), axis, 1)));
    if (program.worth(other) < program.worth(best)) best = other;
  }
  const { at, multipliers, miss } = best;
  const point = known.admit(space.decode(at, from));
  const newPrices = Float64Array.from(task.goal, ({ weight }, output) => weight - multipliers[output]);
  return point && { point, prices: newPrices, misses: miss > 0 };
}

/** Room for the final test, and for the errors of that test and of the model. */
export function marginOf({ evidence, goal, finalRepeats }: Task, output: number, doubt: number): number {
  if (output < objectiveCount(evidence.shape)) return 0;
  const variance = evidence.noise.variances[output] / finalRepeats;
  const size = Math.min(Math.abs(goal[output].lower), Math.abs(goal[output].upper), Number.MAX_VALUE);
  const test = errorsForMargin(finalRepeats + 2) * Math.sqrt(variance);
  return test + SAFETY * Math.sqrt(variance + doubt) + LEAST_MARGIN * size;
}

/**
 * A cost of moving that grows with the doubt about each slope, so that noise alone leads nowhere far. Without it, the
 * stock problem ended 6% farther from its optimum.
 */
function caution(model: LocalModel, prices: Float64Array): Smooth {
  const { centre, widths } = model;
  const stiffness = model.slopeDoubts(prices).map((doubt, axis) => Math.sqrt(doubt) / widths[axis] ** 2);
  return {
    cost: 3 * centre.length,
    at: (place, gradient) =>
      place.reduce((sum, value, axis) => {
        if (gradient) gradient[axis] = 2 * stiffness[axis] * (value - centre[axis]);
        return sum + stiffness[axis] * (value - centre[axis]) ** 2;
      }, 0),
  };
}
