import { objectiveCount } from "../../problem/objectives.js";
import { objectiveOf, shortfall } from "../model-based/goal.js";
import type { LocalModel } from "./local-model.js";
import type { Region } from "./region.js";
import type { Tally } from "./repeats.js";
import { marginOf, stepOn, type Task } from "./step.js";

/** A correction moves the point, which leaves about this share of it as a new error. */
const CARRIED_ERROR = 0.1;
/** With this few evaluations left, a point that proves bad gives way to one that is known to be good. */
const LAST_CHANCE = 4;
const RECENT_POINTS = 200;
/** In standard errors: a difference that is no chance, and one that is none even when it is looked for at every repeat. */
const CLEARLY = 3;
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
  private readonly model: LocalModel;
  private readonly offsets: Float64Array;
  private readonly doubts: Float64Array;
  private readonly constraints: number[];

  /** The final evaluations are due when `trialsEnd` have been spent, and are over at `end`. */
  constructor(
    private readonly task: Task,
    private readonly region: Region,
    private readonly trialsEnd: number,
    private readonly end: number,
  ) {
    const { noise, shape } = task.evidence;
    const model = (this.model = region.fit());
    this.constraints = shape.constraints.map((_, row) => objectiveCount(shape) + row);
    this.offsets = noise.variances.map(() => 0);
    this.doubts = noise.variances.map(
      (variance, at) => model.doubtAt(at, model.centre) + Math.max(0, model.fits[at].scatter - variance) / 4,
    );
    // A first trial that kept the model's whole doubt as its margin would be far from where the last one will be.
    const doubts = this.doubts.map((doubt) => CARRIED_ERROR ** 2 * doubt);
    this.current = this.choose(region.safePoint, false, doubts);
  }

  learn(point: Float64Array, outputs: Float64Array | undefined): void {
    const { current } = this;
    const { evidence } = this.task;
    if (!current.isAt(point)) return;
    current.add(outputs);
    const left = this.end - evidence.spent;
    if (current.count === 0) {
      if (current.failures >= 2 && left > 0) this.fallBack();
      return;
    }
    const isSound = this.mayHold(current.means, current.count);
    if (isSound) this.lastSound = current;
    if (left <= 0 || this.isSettled || (isSound && (this.isFinal || !this.isTrialOver()))) return;
    this.correct();
    const isHopeless = !isSound && this.isFinal && (this.misses || left <= LAST_CHANCE);
    if (isHopeless && this.fallBack()) return;
    // Where no point will do, the closest at least gets its repeats.
    if (isHopeless && this.misses) this.isSettled = true;
    else this.current = this.choose(current.point, true);
  }

  private isTrialOver(): boolean {
    const { spent, noise } = this.task.evidence;
    const isMeasured = (output: number): boolean =>
      (CLEARLY ** 2 * noise.variances[output]) / this.current.count <= this.doubts[output];
    return spent >= this.trialsEnd || this.constraints.every(isMeasured);
  }

  /** Weighs the trial against the model, as a Kalman filter would. */
  private correct(): void {
    const { current, offsets, doubts } = this;
    const { noise, space } = this.task.evidence;
    const predicted = this.model.predict(space.encode(current.point));
    for (const output of this.constraints) {
      const variance = noise.variances[output] / current.count;
      const surprise = current.means[output] - predicted[output] - offsets[output];
      // A surprise that neither error explains shows that the model is worse than it claimed.
      const doubt = Math.max(doubts[output], surprise ** 2 - CLEARLY ** 2 * variance);
      const trust = variance > 0 ? doubt / (doubt + variance) : 1;
      offsets[output] += trust * surprise;
      doubts[output] = trust * variance + CARRIED_ERROR ** 2 * doubt;
    }
  }

  private choose(from: Float64Array, keepsDiscrete: boolean, doubts = this.doubts): Tally {
    const { task, model, offsets } = this;
    const request = { from, offsets, doubts, prices: this.region.prices };
    let step = stepOn(task, model, { ...request, keepsDiscrete });
    if (keepsDiscrete && step?.misses) step = stepOn(task, model, request);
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
    const { task, model, offsets, doubts } = this;
    const { goal, evidence } = task;
    const [best] = evidence.history.admitted
      .slice(-RECENT_POINTS)
      .filter(({ point, outputs }) => this.mayHold(outputs, 1) && this.region.isNear(point))
      .map(({ point, at }) => {
        const outputs = model.predict(at).map((value, output) => value + offsets[output]);
        const risks = this.constraints.filter((output) => {
          const margin = marginOf(task, output, doubts[output]) / 2;
          const isClose = [-margin, margin].some((by) => shortfall(goal[output], outputs[output] + by) > 0);
          // Where the noise is less than the misfit, the point's own value has said more than the model can.
          return isClose && CLEARLY ** 2 * evidence.noise.variances[output] > model.fits[output].scatter;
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
