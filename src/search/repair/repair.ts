import type { Search } from "../../problem/search.js";
import type { Run } from "../run.js";
import type { Children } from "../techniques/technique.js";
import { Broyden } from "./broyden.js";
import { Candidate } from "./candidate.js";
import { GeneEffects } from "./gene-effects.js";
import { Jacobian } from "./jacobian.js";
import { Stepper } from "./stepper.js";

/** Raise it whenever the same seed would give another run. */
export const REPAIR_VERSION = 1;

/**
 * The shares of the evaluations so far that may go on repair; and, within that, on slopes and on the effects of
 * genes. At half, each child can take one step, which linear constraints need, and the optimiser keeps half its
 * generations. Measuring may not crowd out the steps.
 */
export const REPAIR_SHARE = 0.5;
const SLOPE_SHARE = 0.25;
const GENE_SHARE = 0.1;
/** For looking again where the models offer no step at all. That seldom finds one, so it gets little. */
const SECOND_LOOK_SHARE = 0.02;

/** Near a smooth constraint each step gains several digits, and a child that needs more is better left to selection. */
const MOST_STEPS = 4;
/** How quickly the expected cost of a child follows the last generation's. It averages about three. */
const COST_LEARNING_RATE = 0.3;
/** Each candidate may hold slopes of its own, so this bounds how many are under repair at once. That is 128 MB. */
const MOST_HELD_SLOPES = 16_000_000;

/**
 * Moves infeasible children onto the constraints, using only the constraints' values, after the gradient-based
 * mutation of Takahama and Sakai (2006). The children step side by side, a batch for each step. See docs/techniques.md.
 */
export class Repair {
  private readonly jacobian: Jacobian;
  private readonly effects: GeneEffects;
  private readonly stepper: Stepper;
  private readonly broyden: Broyden;
  private readonly candidates: Candidate[] = [];
  private readonly batch: Float64Array;
  private readonly spent = { inAll: 0, onSlopes: 0, onGenes: 0 };
  private costPerChild = 2;
  private hasModels = false;

  constructor(private readonly run: Run) {
    this.jacobian = new Jacobian(run.shape);
    this.effects = new GeneEffects(run.shape);
    this.stepper = new Stepper(run, this.jacobian, this.effects);
    this.broyden = new Broyden(this.jacobian, this.stepper.scale);
    this.batch = new Float64Array(run.capacity * run.shape.variables.length);
  }

  *repair(children: Children): Search<void> {
    const { budget } = this.run;
    const before = budget.spent;
    const allowance = ((before - this.spent.inAll) * REPAIR_SHARE) / (1 - REPAIR_SHARE) - this.spent.inAll;
    const chosen = this.choose(children, allowance);
    if (chosen.length === 0) return;
    if (!this.hasModels) {
      if (this.jacobian.cost() + this.effects.cost > Math.min(allowance, this.left())) return;
      yield* this.measureSlopes(chosen[0]);
      yield* this.measureGenes(chosen[0]);
      this.hasModels = true;
      chosen.splice(this.mostCandidates());
    }
    const beforeSteps = budget.spent;
    this.stepper.scaleTo(children.childPoints, children.count - children.parents);
    let going = chosen;
    for (let step = 1; step <= MOST_STEPS && going.length > 0; step++)
      going = yield* this.stepAll(going, children, step === MOST_STEPS);
    this.spent.inAll += budget.spent - before;
    this.costPerChild +=
      COST_LEARNING_RATE * ((budget.spent - beforeSteps) / chosen.length - this.costPerChild);
  }

  /** Children in turn from a random start, but none that could not beat its parent even if repair cost it nothing. */
  private choose(children: Children, allowance: number): Candidate[] {
    const { objectives, violation, parents, parentOf } = children;
    const count = children.count - parents;
    const most = allowance > 0 ? Math.min(allowance / this.costPerChild, this.mostCandidates()) : 0;
    let chosen = 0;
    for (let turn = 0, start = this.run.random.below(count); turn < count && chosen < most; turn++) {
      const child = (start + turn) % count;
      const own = parents + child;
      const parent = parentOf[child];
      if (violation[own] === 0 || violation[own] === Infinity) continue;
      if (violation[parent] === 0 && objectives.every((column) => column[parent] < column[own])) continue;
      const candidate = (this.candidates[chosen++] ??= new Candidate(this.run.shape, this.jacobian));
      candidate.begin(child);
      candidate.current.readPoint(children.childPoints, child);
      candidate.current.readValues(children, own);
    }
    return this.candidates.slice(0, chosen);
  }

  /** Takes one step for each candidate, and returns those that may gain from another. */
  private *stepAll(
    candidates: readonly Candidate[],
    children: Children,
    isLast: boolean,
  ): Search<Candidate[]> {
    const { jacobian, batch } = this;
    const moving = this.proposeSteps(candidates);
    const going: Candidate[] = [];
    const stalled: Candidate[] = [];
    if (moving.length > 0) {
      const values = yield { points: batch, count: moving.length };
      let latestSlopes: Float64Array = jacobian.shared;
      moving.forEach((candidate, index) => {
        const { current, trial } = candidate;
        trial.readValues(values, index);
        const wasWrong =
          candidate.lastStep === "genes" ||
          trial.violation === Infinity ||
          candidate.learnFromTrial(this.broyden);
        const isStalled = trial.violation > current.violation / 2;
        if (trial.violation < current.violation) {
          children.replaceChild(candidate.child, batch, values, index);
          candidate.acceptTrial();
          latestSlopes = candidate.slopes;
        }
        // A step that did as predicted and still fell short has shown all that the models can do.
        if (isLast || trial.violation === 0 || (isStalled && !wasWrong)) return;
        going.push(candidate);
        if (isStalled) stalled.push(candidate);
      });
      if (latestSlopes !== jacobian.shared) jacobian.shared.set(latestSlopes);
    }
    if (stalled.length > 0) yield* this.measureAgain(stalled);
    const stuck = moving.length < candidates.length && candidates.find(({ lastStep }) => lastStep === "none");
    if (stuck && this.affords(jacobian.cost(true), this.spent.onSlopes, SECOND_LOOK_SHARE))
      yield* this.measureSlopes(stuck, true);
    return going;
  }

  /** Writes the batch, and returns the candidates that are in it. */
  private proposeSteps(candidates: readonly Candidate[]): Candidate[] {
    const moving: Candidate[] = [];
    this.stepper.forgetFactorization();
    for (const candidate of candidates) {
      if (moving.length === this.left()) break;
      const { point } = candidate.trial;
      candidate.lastStep = this.stepper.step(candidate.current, candidate.slopes, point);
      if (candidate.lastStep !== "none") this.batch.set(point, (moving.push(candidate) - 1) * point.length);
    }
    return moving;
  }

  private *measureAgain(stalled: readonly Candidate[]): Search<void> {
    for (const candidate of stalled) {
      if (!this.affords(this.jacobian.cost(), this.spent.onSlopes, SLOPE_SHARE)) break;
      if (!candidate.isMeasuredHere) yield* this.measureSlopes(candidate);
    }
    const misled = stalled.find(({ lastStep }) => lastStep === "genes");
    if (misled && this.affords(this.effects.cost, this.spent.onGenes, GENE_SHARE))
      yield* this.measureGenes(misled);
  }

  private *measureSlopes(candidate: Candidate, isThorough?: boolean): Search<void> {
    this.spent.onSlopes += this.jacobian.cost(isThorough);
    yield* this.jacobian.measure(candidate.current, isThorough);
    candidate.keepMeasuredSlopes();
  }

  private measureGenes({ current }: Candidate): Search<void> {
    this.spent.onGenes += this.effects.cost;
    return this.effects.measure(current);
  }

  private mostCandidates(): number {
    return Math.ceil(MOST_HELD_SLOPES / this.jacobian.shared.length);
  }

  private affords(cost: number, spentAlready: number, share: number): boolean {
    return cost <= this.left() && spentAlready + cost <= share * this.run.budget.spent;
  }

  private left(): number {
    return this.run.budget.total - this.run.budget.spent;
  }
}
