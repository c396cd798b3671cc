import type { EvaluatedPoint } from "../../problem/evaluated-point.js";
import type { Quality } from "../../problem/quality.js";
import { goalOf } from "../model-based/goal.js";
import type { Sample } from "../model-based/history.js";
import { showsNoise } from "./check.js";
import { standing } from "./goals.js";
import type { Evidence } from "./evidence.js";
import type { Tally } from "./repeats.js";

/** The check comes after this many points, so that it knows the outputs' sizes and repeats a fair point. */
const POINTS_BEFORE_CHECK = 6;
/**
 * Once noise is known, it is measured by this many repeats. A few more may fail. That gives its order of magnitude,
 * which is all that the opening needs.
 */
const MEASURING_REPEATS = 3;
const MOST_FAILED_REPEATS = 4;
/** Shares of the outputs' range. Above the first, the plain search learns nothing; below the second, it is hardly hurt. */
const NOISE = { loud: 0.03, faint: 3e-4 };
/** The plain search has at most this share of the budget. Averaging needs the rest for its rounds and final repeats. */
const MOST_SHARE = 0.6;
/** Under faint noise it has this share even without gains, for its restarts. */
const RESTARTS_SHARE = 0.35;
/** A gain counts if it is this many times the noise. Two draws seldom differ by as much. */
const CLEAR_GAIN = 3;

/** Finds out whether there is noise, and lets the plain search go on while its gains stand clear of it. */
export class Opening {
  /** The last point that gave values twice. */
  repeated: Tally | undefined;
  private repeats = 0;
  private failedRepeats = 0;
  private record: (Quality & { spent: number }) | undefined;

  constructor(
    private readonly evidence: Evidence,
    private readonly budget: number,
    public isNoisy: boolean,
  ) {}

  learn(evaluated: EvaluatedPoint, sample: Sample | undefined): void {
    const { evidence } = this;
    const tally = evidence.tallyAt(evaluated.point);
    if (!sample) this.failedRepeats += tally?.count ? 1 : 0;
    else if (tally && tally.count > 1) {
      this.repeats++;
      this.repeated = tally;
      this.isNoisy ||= this.differs(tally, sample);
    } else this.noteGain(sample);
  }

  /** The point to evaluate again, if one is due. `isLast` says that the plain search has no point left. */
  repeat(pending: number, isLast: boolean): Float64Array | undefined {
    const { best, samples } = this.evidence.history;
    if (isLast && this.isNoisy) return best?.point;
    const isDue = isLast || samples.length >= Math.min(POINTS_BEFORE_CHECK, Math.max(2, this.budget / 4));
    if (!isDue || !this.wantsRepeat(pending)) return undefined;
    return best?.point;
  }

  isOver(): boolean {
    const { evidence, record } = this;
    const { spent, space, shape, history } = evidence;
    if (!this.isNoisy || !history.best || this.wantsRepeat(0)) return false;
    const share = evidence.noiseShare();
    if (share > NOISE.loud || spent >= MOST_SHARE * this.budget) return true;
    if (share < NOISE.faint && (shape.objectives || spent < RESTARTS_SHARE * this.budget)) return false;
    return shape.objectives !== undefined || spent - (record?.spent ?? 0) > 2 * space.axes.length + 8;
  }

  private wantsRepeat(pending: number): boolean {
    const wanted = this.isNoisy ? MEASURING_REPEATS : 1;
    return this.repeats + pending < wanted && this.failedRepeats < MOST_FAILED_REPEATS;
  }

  private differs({ means }: Tally, { outputs }: Sample): boolean {
    const asValues = (bodies: Float64Array): Parameters<typeof showsNoise>[0] => ({ objective: 0, bodies });
    const others = this.evidence.history.samples.slice(-50).map((own) => asValues(own.outputs));
    return showsNoise(asValues(means), asValues(outputs), others);
  }

  private noteGain({ outputs }: Sample): void {
    const { evidence, record } = this;
    const own = standing(evidence, goalOf(evidence.shape), outputs);
    const least = CLEAR_GAIN * Math.sqrt(evidence.noise.variances[0]);
    const isGain =
      !record ||
      own.violation < 0.9 * record.violation ||
      (own.violation <= record.violation && own.objective < record.objective - least);
    if (isGain) this.record = { ...own, spent: evidence.spent };
  }
}
