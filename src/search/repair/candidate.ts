import type { ProblemShape } from "../../problem/problem.js";
import type { Broyden } from "./broyden.js";
import { HeldPoint } from "./held-point.js";
import type { Jacobian } from "./jacobian.js";
import type { StepKind } from "./stepper.js";

/** A child under repair. Candidates are used again in each generation. */
export class Candidate {
  child = 0;
  /** The least violated of its points so far. */
  current: HeldPoint;
  /** Where its last step led. */
  trial: HeldPoint;
  lastStep: StepKind = "none";
  /** Whether its slopes were measured at `current`. */
  isMeasuredHere = false;
  private ownSlopes = new Float64Array(0);
  private hasOwnSlopes = false;

  constructor(
    shape: ProblemShape,
    private readonly jacobian: Jacobian,
  ) {
    this.current = new HeldPoint(shape);
    this.trial = new HeldPoint(shape);
  }

  /** Its own, unless it has none or the pattern has grown since. */
  get slopes(): Float64Array {
    const { shared } = this.jacobian;
    return this.hasOwnSlopes && this.ownSlopes.length === shared.length ? this.ownSlopes : shared;
  }

  begin(child: number): void {
    this.child = child;
    this.hasOwnSlopes = this.isMeasuredHere = false;
  }

  /** Corrects its slopes by what the last step showed, and says whether they were wrong. */
  learnFromTrial(broyden: Broyden): boolean {
    const { slopes } = this;
    const wasWrong = broyden.correct(slopes, this.current, this.trial, this.roomForSlopes());
    this.hasOwnSlopes = wasWrong || slopes === this.ownSlopes;
    return wasWrong;
  }

  /** Keeps a copy of the shared slopes, which have just been measured at its point. */
  keepMeasuredSlopes(): void {
    this.roomForSlopes().set(this.jacobian.shared);
    this.hasOwnSlopes = this.isMeasuredHere = true;
  }

  acceptTrial(): void {
    const left = this.current;
    this.current = this.trial;
    this.trial = left;
    this.isMeasuredHere = false;
  }

  private roomForSlopes(): Float64Array {
    const { length } = this.jacobian.shared;
    return this.ownSlopes.length === length ? this.ownSlopes : (this.ownSlopes = new Float64Array(length));
  }
}
