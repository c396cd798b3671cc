import type { Random } from "../../numeric/random.js";
import type { ProblemShape } from "../../problem/problem.js";
import { isBetter } from "../../problem/quality.js";
import type { Search } from "../../problem/search.js";
import type { HeldPoint } from "../../search/repair/held-point.js";
import type { Allowance } from "./allowance.js";
import { Curvature } from "./curvature.js";
import type { LinearModel } from "./linear-model.js";

/**
 * Shares of the size of a constraint's terms. 0 is for constraints that leave no room between them. They grow, so
 * that the least which outlasts the error of the slopes is found first.
 */
const MARGINS = [1e-11, 0, 0, 1e-11, 1e-9, 1e-7, 1e-5];
export const CLOSING_STEPS = MARGINS.length;
/**
 * The price of missing a row by one unit. Far above the length of any step here, so it is missed only if it must be.
 */
const PRICE = 1e4;
/** Here even a gap in the last digit matters. */
const NEGLIGIBLE = 1e-20;
/** A violation below this may be rounding alone. It is the margin of the steps before. */
const ROUNDING = 1e-11;
/**
 * A round costs as much as a gradient. It varies under half the values, so that the constraints that hold mostly go
 * on holding. Without it 1 of 7 runs was solved, not 4.
 */
const JITTER_ROUNDS = 3;
const JITTERED_SHARE = 0.4;

/**
 * SQP nears a constraint from outside. This takes its last point inside, by the shortest steps on its last slopes.
 * Without it 15 of 51 runs were solved, not 19.
 */
export class Closing {
  private readonly distance: Curvature;
  private readonly noGradient: Float64Array;
  private readonly points: Float64Array;

  constructor(
    private readonly shape: ProblemShape,
    private readonly model: LinearModel,
    private readonly allowance: Allowance,
    private readonly random: Random,
  ) {
    this.distance = new Curvature(model.size);
    this.distance.reset(1);
    this.noGradient = new Float64Array(model.size);
    this.points = new Float64Array(model.size * shape.variables.length);
  }

  *closeIn(current: HeldPoint, best: HeldPoint): Search<void> {
    const { model, points } = this;
    for (const margin of MARGINS) {
      if (current.violation === 0 || this.allowance.evaluations() === 0) return;
      model.aim(current, margin);
      model.program.solve(this.noGradient, this.distance.inverseRoot, PRICE, NEGLIGIBLE);
      model.writeStep(current.point, 1, points, 0);
      const values = yield { points, count: 1 };
      if (values.violation[0] < Infinity) current.read(points, values, 0);
      if (margin === 0) yield* this.jitter(current);
      if (isBetter(current.objective, current.violation, best)) best.copyFrom(current);
      if (model.program.missesRows) return;
    }
  }

  /** Two inequalities that spell an equality hold only where the rounding falls right, so this varies the last digits. */
  private *jitter(current: HeldPoint): Search<void> {
    const { points } = this;
    for (let round = 0; round < JITTER_ROUNDS; round++) {
      const count = Math.min(this.model.size, this.allowance.evaluations());
      if (current.violation === 0 || current.violation > ROUNDING || count === 0) return;
      for (let index = 0; index < count; index++)
        this.writeJittered(current.point, index * current.point.length);
      const values = yield { points, count };
      for (let index = 0; index < count; index++) {
        if (values.violation[index] > current.violation) continue;
        current.read(points, values, index);
      }
    }
  }

  private writeJittered(point: Float64Array, offset: number): void {
    const { points, random } = this;
    points.set(point, offset);
    for (const variable of this.model.variables) {
      if (random.next() >= JITTERED_SHARE) continue;
      const { lower, upper } = this.shape.variables[variable];
      const value = point[variable] * (1 + Number.EPSILON * random.between(-2, 2));
      if (value > lower && value < upper) points[offset + variable] = value;
    }
  }
}
