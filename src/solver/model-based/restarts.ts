import type { Random } from "../../numeric/random.js";
import { Work } from "../../numeric/work.js";
import { isLikelyToFail } from "./edges.js";
import { type Goal, objectiveOf } from "./goal.js";
import type { Sample } from "./history.js";
import type { Knowledge } from "./knowledge.js";
import { SETTINGS } from "./settings.js";
import { Stepper } from "./steps.js";

/**
 * A cap for small problems, whose descents take little work. Without descents on the models, one worker took 6%
 * more evaluations, and eight took a third more rounds.
 */
const MOST_STARTS = 10;
/** Half, as nothing tells whether the best optimum lies near a good one. */
const SHARE_OF_FRESH_STARTS = 0.5;
/** A point this near to one that is known, in units, would only lead to the same optimum. */
const SAME_BASIN = 0.02;
/** Draws cost no evaluation. If so many are of no use, any unseen point is taken. */
const MOST_DRAWS = 10;
/** An end must promise this share of the objective, or half the miss. A smaller gain is the same optimum again. */
const LEAST_GAIN = 1e-4;
/** In units: within this, the step's own error decides, and so the objective should. */
const NEGLIGIBLE_MISS = 1e-6;

/**
 * A point from which to descend afresh. Descents on the models cost no evaluation, so several are tried, and the best
 * of their ends is taken if it promises a gain. Otherwise it is a start that the models know little about.
 */
export function findRestart(
  knowledge: Knowledge,
  { goal, leader, ends }: { goal: Goal; leader: Sample; ends: readonly Float64Array[] },
  random: Random,
): Float64Array | undefined {
  const { space, history, known } = knowledge;
  const stepper = new Stepper(knowledge, knowledge.surrogateAt(leader, 1), goal);
  const work = new Work(SETTINGS.restartWork);
  const draw = (): Float64Array =>
    random.next() < SHARE_OF_FRESH_STARTS ? space.fresh(random) : space.kicked(leader.point, random);
  const value = objectiveOf(goal, leader.outputs);
  let bar: { miss: number; objective: number; point?: Float64Array } = {
    miss: stepper.missOf(leader.outputs) / 2,
    objective: value - LEAST_GAIN * Math.abs(value),
  };
  for (let starts = 0; starts < MOST_STARTS && work.left > 0; starts++) {
    const from = starts === 0 ? leader.at : space.encode(draw());
    const step = stepper.step(1, "all", { from, work: work.part(SETTINGS.stepWork) });
    if (!step || history.has(step.point) || isLikelyToFail(history, space, step.point)) continue;
    const at = space.encode(step.point);
    if ([leader.at, ...ends].some((end) => space.distance(end, at) < SAME_BASIN)) continue;
    const miss = stepper.missOf(step.outputs) < NEGLIGIBLE_MISS ? 0 : stepper.missOf(step.outputs);
    const objective = objectiveOf(goal, step.outputs);
    if (miss < bar.miss || (miss === bar.miss && objective < bar.objective))
      bar = { point: step.point, miss, objective };
  }
  for (let tries = 1; !bar.point && tries <= MOST_DRAWS; tries++) {
    const point = known.admit(draw());
    if (point && !history.has(point) && !isLikelyToFail(history, space, point)) return point;
  }
  return bar.point;
}
