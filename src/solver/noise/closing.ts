import { isSamePoint } from "../../problem/evaluated-point.js";
import { objectiveCount } from "../../problem/objectives.js";
import { objectiveOf, shortfall } from "../model-based/goal.js";
import { Calibration } from "./calibration.js";
import type { Region } from "./region.js";
import type { Tally } from "./repeats.js";
import { marginOf, stepOn, type Task } from "./step.js";

/**
 * With this few evaluations left, a point that proves bad gives way to one that is known to be good. Fewer repeats
 * would give that one no usable error.
 */
const LAST_CHANCE = 4;
/** Earlier ones mostly lie outside the region, and each costs a prediction. */
const RECENT_POINTS = 200;
/** A miss of this many standard errors is no chance, even though it is looked for at every repeat. */
const SURELY = 4.5;

/**
 * The end of a task. Trials at the model's best point correct the model's constraints there. Then the point is fixed
 * and evaluated afresh, and since those values choose nothing, their means are unbiased.
 */
export class Closing {
  current: Tally;
  /** The latest point that gave values and broke no constraint clearly. */
  lastSound: Tally | undefined;
  private isFinal = false;
  private isSettled = false;
  /** Whether the model expected the current point to miss a margin. */
  private misses = false;
  private readonly calibration: Calibration;
  private readonly constraints: number[];

  /** The final evaluations are due when `trialsEnd` have been spent, and are over at `end`. */
  constructor(
    private readonly task: Task,
    private readonly region: Region,
    private readonly trialsEnd: number,
    private readonly end: number,
  ) {
    const { noise, shape } = task.evidence;
    const model = region.fit();
    this.constraints = shape.constraints.map((_, row) => objectiveCount(shape) + row);
    // The misfit is that of the whole region, and is less near its centre.
    this.calibration = new Calibration(
      model,
      noise,
      (at, misfit) => model.doubtAt(at, model.centre) + misfit / 4,
    );
    // A first trial that kept the model's whole doubt as its margin would be far from where the last one will be.
    this.current = this.choose(region.safePoint, false, this.calibration.carriedDoubts());
  }

  learn(point: Float64Array, outputs: Float64Array | undefined): void {
    const { current } = this;
    const { evidence } = this.task;
    if (!isSamePoint(current.point, point)) return;
    current.add(outputs);
    const left = this.end - evidence.spent;
    if (current.count === 0) {
      if (current.failures >= 2 && left > 0) this.fallBack();
      return;
    }
    const isSound = this.mayHold(current.means, current.count);
    if (isSound) this.lastSound = current;
    if (left <= 0 || this.isSettled || (isSound && (this.isFinal || !this.isTrialOver()))) return;
    this.calibration.learn(evidence.space.encode(current.point), current, this.constraints);
    const isHopeless = !isSound && this.isFinal && (this.misses || left <= LAST_CHANCE);
    if (isHopeless && this.fallBack()) return;
    // Where no point will do, the closest at least gets its repeats.
    if (isHopeless && this.misses) this.isSettled = true;
    else this.current = this.choose(current.point, true);
  }

  private isTrialOver(): boolean {
    const isMeasured = (output: number): boolean => this.calibration.isOutdone(output, this.current.count);
    return this.task.evidence.spent >= this.trialsEnd || this.constraints.every(isMeasured);
  }

  private choose(from: Float64Array, keepsDiscrete: boolean, doubts = this.calibration.doubts): Tally {
    const { task, calibration } = this;
    const request = { from, doubts, prices: this.region.prices };
    let step = stepOn(task, calibration, { ...request, keepsDiscrete });
    if (keepsDiscrete && step?.misses) step = stepOn(task, calibration, request);
    this.misses = step?.misses ?? true;
    this.isFinal = task.evidence.spent >= this.trialsEnd || this.constraints.length === 0;
    return task.evidence.newTally(step?.point ?? from);
  }

  private mayHold(means: Float64Array, count: number): boolean {
    const { goal, evidence } = this.task;
    return this.constraints.every(
      (output) =>
        shortfall(goal[output], means[output]) <=
        SURELY * Math.sqrt(evidence.noise.variances[output] / count),
    );
  }

  /** Settles on the point that the model likes best, among those that are known to be sound. */
  private fallBack(): boolean {
    const { task, calibration } = this;
    const { model, doubts } = calibration;
    const { goal, evidence } = task;
    const [best] = evidence.history.admitted
      .slice(-RECENT_POINTS)
      .filter(({ point, outputs }) => this.mayHold(outputs, 1) && this.region.isNear(point))
      .map(({ point, at }) => {
        const outputs = calibration.predict(at);
        const risks = this.constraints.filter((output) => {
          const margin = marginOf(task, output, doubts[output]) / 2;
          const isClose = [-margin, margin].some((by) => shortfall(goal[output], outputs[output] + by) > 0);
          // Where the noise is far less than the misfit, the point's own value has said more than the model can.
          return isClose && evidence.noise.variances[output] > model.fits[output].scatter / 10;
        });
        return { point, risks: risks.length, objective: objectiveOf(goal, outputs) };
      })
      .sort((a, b) => a.risks - b.risks || a.objective - b.objective);
    if (!best && this.current.count > 0) return false;
    this.current = evidence.newTally(best?.point ?? this.region.safePoint);
    this.isFinal = true;
    return true;
  }
}
