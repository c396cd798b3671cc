import type { Random } from "../../numeric/random.js";
import { dot } from "../../numeric/statistics.js";
import type { ProblemShape } from "../../problem/problem.js";
import { isBetter, type Quality } from "../../problem/quality.js";
import type { Search } from "../../problem/search.js";
import { HeldPoint } from "../../search/repair/held-point.js";
import type { Allowance } from "./allowance.js";
import { Closing, CLOSING_STEPS } from "./closing.js";
import { Curvature } from "./curvature.js";
import { nextPenalty, shortening, SUFFICIENT_DECREASE } from "./line-search.js";
import { LinearModel } from "./linear-model.js";

/**
 * The finest is near the root of a double's precision, as usual. The others are for values that are rounded or noisy,
 * and are tried when it leads nowhere. A bowl rounded to three decimals was not solved without them.
 */
const DIFFERENCE_STEPS = [1e-7, 3e-5, 1e-2];
/**
 * The length in units of the first step, if no constraint is in the way. From the middle, that reaches either bound.
 */
const FIRST_REACH = 0.5;
/** A forecast has only one step, so it may go as far as the constraints let it. */
const FORECAST_REACH = 10;
/**
 * The price of missing a linearised constraint by one unit, over the objective's slope. It must be above the
 * multipliers, and yet leave the objective some digits.
 */
const PRICE = 1e3;
/**
 * Steps aim inside each constraint by this share of the size of its terms. That is well above rounding, and costs no
 * digit that is shown.
 */
const MARGIN = 1e-11;
/**
 * The descent ends once a step promises less than this share of the objective, or of the lead that a rival has. The
 * first is just above what the margins cost. The second made no clear difference: 6 of 28 runs were solved, and 8
 * without.
 */
const CONVERGED = 1e-10;
const HOPELESS = 1e-2;
/** Or once it is shorter than this many units, which the differences cannot resolve. */
const SHORTEST_STEP = 1e-9;
/**
 * A broken promise of this share of the objective shows that the slopes are wrong. A smaller one may be rounding, and
 * is not worth coarser differences.
 */
const NOTICEABLE = 1e-4;
/** Each trial about halves the step or more, so beyond these the slopes are at fault. */
const MOST_TRIALS = 8;
/** Twice SLSQP's default in SciPy. It only ends a descent that crawls. */
const MOST_ITERATIONS = 200;
/** Each costs a gradient. After so many, another start is the better way to a feasible point. */
const MOST_INFEASIBLE_MODELS = 10;
/** A reset mends a spoilt curvature. One that is needed again and again shows a kink, which it cannot mend. */
const MOST_RESETS = 3;
/**
 * The units are fitted again once one is out by this factor. That loses the curvature, so it waits for more than an
 * order of magnitude.
 */
const SCALE_DRIFT = 30;
/** What was learnt where the slope was this many times steeper only slows the way to the constraints. */
const SLOPE_DRIFT = 1000;

/**
 * Sequential quadratic programming on some real variables, with a line search on Powell's exact penalty function.
 * Without it 60 of 182 runs were solved, not 146.
 */
export class Sqp {
  readonly model: LinearModel;
  private readonly curvature: Curvature;
  private readonly closing: Closing;
  private readonly current: HeldPoint;
  private readonly trials: Float64Array;
  private readonly trialsPerBatch: number;
  /** The multipliers and the merit function's weights, in each constraint's own units. */
  private readonly multipliers: Float64Array;
  private readonly penalties: Float64Array;
  /** The last step, the change in the Lagrangian's gradient that was expected of it, and that gradient before and after. */
  private readonly step: Float64Array;
  private readonly expected: Float64Array;
  private readonly before: Float64Array;
  private readonly after: Float64Array;
  private firstSlope = 0;
  private price = 0;

  constructor(
    shape: ProblemShape,
    size: number,
    private readonly allowance: Allowance,
    random: Random,
  ) {
    this.model = new LinearModel(shape, size);
    this.curvature = new Curvature(size);
    this.closing = new Closing(shape, this.model, allowance, random);
    this.current = new HeldPoint(shape);
    // Several trials in a batch save round trips, and cost little beside a gradient.
    this.trialsPerBatch = Math.min(4, Math.ceil(size / 8));
    this.trials = new Float64Array(this.trialsPerBatch * shape.variables.length);
    this.multipliers = new Float64Array(shape.constraints.length);
    this.penalties = new Float64Array(shape.constraints.length);
    this.step = new Float64Array(size);
    this.expected = new Float64Array(size);
    this.before = new Float64Array(size);
    this.after = new Float64Array(size);
  }

  affordsStep(): boolean {
    return this.allowance.evaluations() > this.model.size && this.model.program.work < this.allowance.work();
  }

  /**
   * Replaces an evaluated point with the best that it finds in `mostSteps` from there. It gives up where it cannot catch
   * up with `rival`.
   */
  *descend(best: HeldPoint, rival: Quality, mostSteps = MOST_ITERATIONS): Search<void> {
    if (best.violation === Infinity || !this.affordsStep()) return;
    this.current.copyFrom(best);
    const target = rival.violation === 0 ? rival.objective : Infinity;
    for (const differenceStep of DIFFERENCE_STEPS)
      if ((yield* this.iterate(best, target, differenceStep, mostSteps)) === "ended" || !this.affordsStep())
        break;
    if (this.current.objective < target || best.violation > 0)
      yield* this.closing.closeIn(this.current, best);
  }

  /** Measures the slopes at a point, for `forecast`. */
  *prepareForecasts(at: HeldPoint): Search<void> {
    this.model.rescale(at.point, 1);
    yield* this.measure(at, DIFFERENCE_STEPS[0]);
    this.forget(FORECAST_REACH);
  }

  /** What one long step would make of a point with the same real values as the prepared one. */
  forecast(at: HeldPoint): Quality {
    const { model } = this;
    model.aim(at, 0);
    model.program.solve(model.gradient, this.curvature.inverseRoot, this.price);
    let violation = 0;
    for (let row = 0; row < at.bodies.length; row++) {
      if (model.lengths[row] > 0 && !model.program.missesRows) continue;
      violation += model.excess(row, at.bodies[row] + model.bodyChange(row));
    }
    return { objective: at.objective + model.objectiveChange(), violation };
  }

  private *iterate(
    best: HeldPoint,
    target: number,
    differenceStep: number,
    mostSteps: number,
  ): Search<"ended" | "misled"> {
    const { model, current, curvature } = this;
    model.rescale(current.point, 1);
    yield* this.measure(current, differenceStep);
    this.forget();
    let infeasibleModels = 0;
    let hopelessSteps = 0;
    let wasMissing = false;
    for (let iteration = 0, resets = 0; iteration < mostSteps; iteration++) {
      let promise = this.plan();
      if (wasMissing && !model.program.missesRows) {
        // The curvature so far is that of the price, and not of the problem.
        this.forget();
        promise = this.plan();
      }
      wasMissing = model.program.missesRows;
      if (model.program.missesRows && ++infeasibleModels > MOST_INFEASIBLE_MODELS) break;
      if (
        promise <= Math.max(CONVERGED * Math.abs(current.objective), this.allowance.negligibleGain?.() ?? 0)
      )
        return model.gradient.every((slope) => slope === 0) ? "misled" : "ended";
      hopelessSteps = promise < HOPELESS * (current.objective - target) ? hopelessSteps + 1 : 0;
      if (hopelessSteps === 2) break;
      const share = yield* this.searchLine(promise, best);
      if (share === 0) {
        if (curvature.updates === 0)
          return resets === 0 || promise > NOTICEABLE * Math.abs(current.objective) ? "misled" : "ended";
        if (++resets > MOST_RESETS) break;
        this.forget();
        continue;
      }
      if (this.allowance.evaluations() < model.size + CLOSING_STEPS || !this.affordsStep()) break;
      if (iteration === mostSteps - 1 || !this.noteStep(share)) break;
      const isRescaled = model.rescale(current.point, SCALE_DRIFT);
      yield* this.measure(current, differenceStep);
      if (isRescaled || (current.violation > 0 && SLOPE_DRIFT * this.slope() < this.firstSlope))
        this.forget();
      else this.learnFromStep();
    }
    return "ended";
  }

  private measure(at: HeldPoint, differenceStep: number): Search<void> {
    return this.model.measure(at, differenceStep, this.allowance.evaluations() >= 2 * this.model.size);
  }

  /** Starts again from the slopes alone. */
  private forget(reach = FIRST_REACH): void {
    const slope = this.slope() || 1;
    this.firstSlope = slope;
    this.curvature.reset(slope / reach);
    this.penalties.fill(0);
    this.price = PRICE * slope;
  }

  private slope(): number {
    return Math.sqrt(dot(this.model.gradient, this.model.gradient));
  }

  /** Solves for the next step, and returns the fall in merit that it promises. */
  private plan(): number {
    const { model, current, multipliers, penalties } = this;
    const { program, lengths, size } = model;
    this.price = Math.max(this.price, PRICE * this.slope());
    model.aim(current, MARGIN);
    program.solve(model.gradient, this.curvature.inverseRoot, this.price);
    let promise = -model.objectiveChange();
    for (let row = 0; row < lengths.length; row++) {
      multipliers[row] = lengths[row] > 0 ? program.multipliers[size + row] / lengths[row] : 0;
      penalties[row] = nextPenalty(penalties[row], multipliers[row], program.missesRows);
      if (penalties[row] === 0) continue;
      const body = current.bodies[row];
      promise += penalties[row] * (model.excess(row, body) - model.excess(row, body + model.bodyChange(row)));
    }
    return promise;
  }

  private merit(objective: number, bodies: Float64Array, offset: number): number {
    const { penalties, model } = this;
    let merit = objective;
    for (let row = 0; row < penalties.length; row++)
      if (penalties[row] > 0) merit += penalties[row] * model.excess(row, bodies[offset + row]);
    return merit;
  }

  /** Moves to the first trial that keeps enough of the promise. Returns its share of the step, or 0 if none did. */
  private *searchLine(promise: number, best: HeldPoint): Search<number> {
    const { model, current, trials } = this;
    const start = this.merit(current.objective, current.bodies, 0);
    for (let tried = 0, share = 1; tried < MOST_TRIALS && this.allowance.evaluations() > 0;) {
      const count = Math.min(tried === 0 ? 1 : this.trialsPerBatch, this.allowance.evaluations());
      for (let index = 0; index < count; index++)
        model.writeStep(current.point, share / 3 ** index, trials, index * current.point.length);
      const values = yield { points: trials, count };
      let rise = 0;
      for (let index = 0; index < count; index++) {
        if (index > 0) share /= 3;
        if (isBetter(values.objective[index], values.violation[index], best))
          best.read(trials, values, index);
        rise = this.merit(values.objective[index], values.bodies, index * current.bodies.length) - start;
        if (!(rise <= -SUFFICIENT_DECREASE * share * promise)) continue;
        current.read(trials, values, index);
        return share;
      }
      // A full step that is undefined has often just reached a bound, as in log(0).
      share *= tried === 0 && !(rise < Infinity) ? 0.9 : shortening(share * promise, rise);
      tried += count;
    }
    return 0;
  }

  /** Keeps what the update of the curvature needs. False if the step was too short to learn from. */
  private noteStep(share: number): boolean {
    const { model, step, expected, before } = this;
    const { solution, multipliers } = model.program;
    model.writeLagrangian(this.multipliers, before);
    let longest = 0;
    for (let at = 0; at < step.length; at++) {
      step[at] = share * solution[at];
      expected[at] = share * (multipliers[at] - before[at]);
      longest = Math.max(longest, Math.abs(solution[at]));
    }
    return longest > SHORTEST_STEP;
  }

  private learnFromStep(): void {
    const { before, after } = this;
    this.model.writeLagrangian(this.multipliers, after);
    for (let at = 0; at < after.length; at++) after[at] -= before[at];
    this.curvature.update(this.step, this.expected, after);
  }
}
