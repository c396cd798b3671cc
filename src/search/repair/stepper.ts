import type { Run } from "../run.js";
import type { HeldPoint } from "./held-point.js";
import { GeneChanges } from "./gene-changes.js";
import type { GeneEffects } from "./gene-effects.js";
import type { Jacobian } from "./jacobian.js";
import { Projection } from "./projection.js";

/** A variable in which the children no longer differ can still move. */
const LEAST_SPREAD = 1e-9;

export type StepKind = "none" | "reals" | "genes";

/** Works out a step on the models of the constraints: in the real variables if that is enough, and else in the discrete ones too. */
export class Stepper {
  /** The length of a unit step in each real variable; 0 for the others. */
  readonly scale: Float64Array;
  private readonly geneChanges: GeneChanges;
  private readonly predicted: Float64Array;
  private projection: Projection | undefined;
  private preparedFor: Float64Array | undefined;

  constructor(
    private readonly run: Run,
    private readonly jacobian: Jacobian,
    private readonly effects: GeneEffects,
  ) {
    const { shape, random } = run;
    this.scale = new Float64Array(shape.variables.length);
    this.predicted = new Float64Array(shape.constraints.length);
    this.geneChanges = new GeneChanges(shape, effects, (row) => jacobian.hasEntries(row), random);
  }

  /**
   * A unit step is the geometric mean of a variable's range and its spread among the children. The range alone
   * misleads where bounds are loose, and the spread alone freezes a variable early.
   */
  scaleTo(points: Float64Array, count: number): void {
    const { variables } = this.run.shape;
    for (const variable of this.jacobian.reals) {
      let least = Infinity;
      let most = -Infinity;
      for (let at = variable; at < count * variables.length; at += variables.length) {
        if (points[at] < least) least = points[at];
        if (points[at] > most) most = points[at];
      }
      const range = variables[variable].upper - variables[variable].lower;
      this.scale[variable] = range * Math.sqrt(Math.max(LEAST_SPREAD, (most - least) / range));
    }
  }

  /** Call when any slopes or the scale have changed, since steps with the same slopes share their factorisation. */
  forgetFactorization(): void {
    this.preparedFor = undefined;
  }

  /** Writes into `target` where a step from the point leads. */
  step({ point, bodies }: HeldPoint, slopes: Float64Array, target: Float64Array): StepKind {
    const { predicted, jacobian } = this;
    target.set(point);
    this.project(slopes, target, bodies);
    if (this.effects.genes.length > 0) {
      predicted.set(bodies);
      jacobian.predict(slopes, point, target, predicted);
      if (this.geneChanges.apply(target, predicted)) {
        // The real variables start again, now that the discrete ones have made room.
        jacobian.predict(slopes, target, point, predicted);
        for (const variable of jacobian.reals) target[variable] = point[variable];
        this.project(slopes, target, predicted);
        return "genes";
      }
    }
    for (let variable = 0; variable < point.length; variable++)
      if (target[variable] !== point[variable]) return "reals";
    return "none";
  }

  private project(slopes: Float64Array, point: Float64Array, bodies: Float64Array): void {
    if (slopes.length === 0) return;
    const { pattern } = this.jacobian;
    if (this.projection?.pattern !== pattern) {
      if (this.projection) this.run.memory.release(this.projection.kernels);
      this.projection = new Projection(this.run, pattern);
    }
    if (this.preparedFor !== slopes) this.projection.prepare((this.preparedFor = slopes), this.scale);
    this.projection.project(point, bodies);
  }
}
