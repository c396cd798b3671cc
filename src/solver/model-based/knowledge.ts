import { Random } from "../../numeric/random.js";
import type { Problem, ProblemShape } from "../../problem/problem.js";
import { Caution } from "./caution.js";
import { History, type Sample } from "./history.js";
import { KnownConstraints } from "./known.js";
import { Space } from "./space.js";
import { Surrogate } from "./surrogate.js";
import { Views } from "./views.js";

/** What every part of the search knows of the problem. */
export class Knowledge {
  readonly space: Space;
  readonly history: History;
  readonly known: KnownConstraints;
  readonly views: Views;
  /** Each output's error in the last prediction of a step: 0 if it was exact. */
  errors: Float64Array;
  readonly caution = new Caution();

  constructor(
    readonly shape: ProblemShape,
    private readonly seed: number,
    known?: Problem,
  ) {
    this.space = new Space(shape.variables);
    this.history = new History(shape, this.space);
    this.known = new KnownConstraints(this.space, known);
    this.views = new Views(this.space, this.history.outputs);
    this.errors = new Float64Array(this.history.outputs).fill(Infinity);
  }

  /** Whether the last step went exactly as predicted, as it does where the functions are linear or quadratic. */
  get isExact(): boolean {
    return this.errors.every((error) => error === 0);
  }

  /** A stream that depends on how many points have been told, and not on what was asked in between. */
  randomFor(...purpose: (string | number)[]): Random {
    return new Random(this.seed, this.history.count, ...purpose);
  }

  surrogateAt(centre: Sample, radius: number): Surrogate {
    return new Surrogate(this.space, this.views, this.history.samples, centre, radius);
  }
}
