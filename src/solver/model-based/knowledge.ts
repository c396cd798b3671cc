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
  /** Whether the last step went exactly as predicted, as it does where the functions are linear or quadratic. */
  isExact = false;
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
  }

  /** A stream that depends on how many points have been told, and not on what was asked in between. */
  randomFor(...purpose: (string | number)[]): Random {
    return new Random(this.seed, this.history.count, ...purpose);
  }

  surrogateAt(centre: Sample, radius: number): Surrogate {
    return new Surrogate(this.space, this.views, this.history.samples, centre, radius);
  }
}
