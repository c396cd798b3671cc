import { type Goal, objectiveOf, shortfall } from "./goal.js";
import type { Sample } from "./history.js";
import type { Knowledge } from "./knowledge.js";
import { findProbe } from "./probes.js";
import { SETTINGS } from "./settings.js";
import { meritOf, type Step, Stepper } from "./steps.js";

/** It ends after this many steps without a notable gain. One along an edge counts for less, as it also teaches the edge. */
const IDLE_STEPS = { least: 10, perAxis: 2, atEdge: 0.3 };
/** After this many poor steps in discrete variables, the real ones go first. */
const MOST_DISCRETE_MISSES = 3;
/** An edge is dear to learn, so a descent that is behind its rival ends after this many failures. */
const MOST_FAILURES_BEHIND = 2;
/** A point that a descent wants evaluated. */
export interface Plan {
  point: Float64Array;
  at: Float64Array;
  /** The centre that it was made from, and its distance from there. */
  from: Sample;
  length: number;
  /** Missing for a probe, which only informs the models. */
  step?: Step;
}

export interface Brief {
  goal: Goal;
  radius: number;
  /** It ends after this many evaluations of its own. */
  mostEvaluations?: number;
  /** It ends with its first step that is feasible and goes as predicted. */
  endsEarly?: boolean;
  /** The best feasible value of the goal so far. It gives up where it cannot catch up with that. */
  rival?: number;
}

/** A point is taken for a planned one within this share of the plan's length, since simulators and files may round it. */
const SAME_PLAN = 0.05;
/** Results may come late, so this many plans are remembered. */
const REMEMBERED_PLANS = 64;
/** Shares of the predicted gain. */
const [POOR, GOOD] = [0.1, 0.7];

/** One descent by a trust-region method (Conn et al. 2009), in which only results change the state. */
export class Descent {
  radius: number;
  /** Missing once it has ended. */
  plan: Plan | undefined;
  stepper: Stepper | undefined;
  private readonly plans: Plan[] = [];
  private penalties: Float64Array | undefined;
  private wantsProbe = false;
  private isChecked = false;
  private isDone = false;
  /** Whether a step has changed nothing at all. */
  isOnPlateau = false;
  private evaluations = 0;
  /** Steps since the last notable gain, and discrete steps that failed since the last that did not. */
  private idleSteps = 0;
  private discreteMisses = 0;
  private failuresBehind = 0;
  private record = { objective: Infinity, violation: Infinity };

  constructor(
    private readonly knowledge: Knowledge,
    readonly brief: Brief,
    public centre: Sample,
  ) {
    this.radius = brief.radius;
    this.replan();
  }

  /** Whether a result at this place bears on it. */
  concerns(at: Float64Array): boolean {
    const { space } = this.knowledge;
    const widths = space.widthsAt(this.centre.at, 4 * this.radius);
    const isNear = at.every((value, axis) => Math.abs(value - this.centre.at[axis]) <= widths[axis]);
    return isNear || this.planAt(at) >= 0;
  }

  /** `sample` is missing if the point failed, or may not become the centre. */
  learn(at: Float64Array, sample: Sample | undefined): void {
    const { knowledge, centre } = this;
    const index = this.planAt(at);
    const [plan] = index < 0 ? [] : this.plans.splice(index, 1);
    const errors = sample && this.stepper?.surrogate.test(sample);
    if (errors && plan?.step) knowledge.errors = errors;
    if (plan) this.evaluations++;
    if (plan && !sample)
      knowledge.caution = Math.min(SETTINGS.mostCaution, knowledge.caution + SETTINGS.warier);
    if (plan && !sample && this.isBehind() && ++this.failuresBehind >= MOST_FAILURES_BEHIND)
      this.isDone = true;
    if (plan?.step) this.judge(plan, plan.step, sample);
    else if (plan && !this.isChecked) this.wantsProbe = false;
    const penalties = plan?.step?.penalties ?? this.penalties;
    const merit = ({ outputs }: Sample): number =>
      penalties ? meritOf(this.brief.goal, penalties, outputs) : 0;
    if (sample && merit(sample) < merit(centre)) this.centre = sample;
    this.noteProgress();
    this.replan();
  }

  private planAt(at: Float64Array): number {
    const { space } = this.knowledge;
    return this.plans.findLastIndex((plan) => isAlike(space, plan, at));
  }

  /** Widens or narrows the region by how much of its promise a step kept. */
  private judge(
    { from, at, length }: Plan,
    { penalties, outputs, isAtEdge }: Step,
    sample: Sample | undefined,
  ): void {
    const { space } = this.knowledge;
    const merit = (own: Float64Array): number => meritOf(this.brief.goal, penalties, own);
    const before = merit(from.outputs);
    const kept = sample ? (before - merit(sample.outputs)) / (before - merit(outputs)) : -Infinity;
    const realLength = space.distance(from.at, at, "real");
    const isDiscrete = space.axes.some(({ kind }, axis) => kind !== "real" && at[axis] !== from.at[axis]);
    const reach = Math.min(this.radius, length);
    this.idleSteps += isAtEdge ? IDLE_STEPS.atEdge : 1;
    if (sample && isAtEdge) this.knowledge.caution = Math.max(0, this.knowledge.caution - SETTINGS.bolder);
    if (sample && !isDiscrete && merit(sample.outputs) === before && realLength > 1e-7)
      this.isOnPlateau = true;
    if (kept > POOR) {
      if (isDiscrete) this.discreteMisses = 0;
      const growth = kept < GOOD ? 1 : Math.abs(kept - 1) < 0.01 ? SETTINGS.grow ** 2 : SETTINGS.grow;
      this.radius = Math.min(1, Math.max(this.radius * (isAtEdge ? 1 : 0.5), growth * reach));
      this.isDone ||= this.brief.endsEarly === true && sample?.violation === 0;
      return;
    }
    if (isDiscrete) this.discreteMisses++;
    this.wantsProbe = sample !== undefined;
    const least = isDiscrete || !sample ? this.radius : Math.max(realLength, this.radius / 4);
    this.radius = sample
      ? SETTINGS.shrink * Math.min(this.radius, least)
      : SETTINGS.shrinkAfterFailure * Math.max(reach, this.radius / 2);
  }

  private noteProgress(): void {
    const { centre, record } = this;
    const objective = objectiveOf(this.brief.goal, centre.outputs);
    const gap = objective - (this.brief.rival ?? Infinity);
    const notable = Math.max(10 * SETTINGS.converged * Math.abs(objective), 0.05 * gap);
    const isCloser = centre.violation < 0.8 * record.violation;
    if (!isCloser && !(objective < record.objective - notable)) return;
    this.record = {
      objective,
      violation: isCloser ? centre.violation : Math.max(centre.violation, record.violation),
    };
    this.idleSteps = 0;
  }

  private replan(): void {
    this.plan = this.isOver() ? undefined : this.choose();
    if (this.plan && this.plans.push(this.plan) > REMEMBERED_PLANS) this.plans.shift();
  }

  private isOver(): boolean {
    const size = this.knowledge.space.axes.length;
    return (
      this.isDone ||
      this.isOnPlateau ||
      this.radius < SETTINGS.leastRadius ||
      this.evaluations >= (this.brief.mostEvaluations ?? Infinity) ||
      this.idleSteps > IDLE_STEPS.least + IDLE_STEPS.perAxis * size
    );
  }

  private choose(): Plan | undefined {
    const { knowledge, centre, brief } = this;
    const stepper = new Stepper(knowledge, knowledge.surrogateAt(centre, this.radius), brief.goal);
    this.stepper = stepper;
    const probe = this.wantsProbe && !this.isChecked && this.probe();
    if (probe) return probe;
    const hasDiscrete = knowledge.space.axes.some(({ kind }) => kind !== "real");
    const orders: ("all" | "reals")[] =
      this.discreteMisses < MOST_DISCRETE_MISSES ? ["all", "reals"] : ["reals", "all"];
    for (const moves of hasDiscrete ? orders : (["reals"] as const)) {
      const step = stepper.step(this.radius, moves);
      this.penalties = step?.penalties ?? this.penalties;
      if (step && this.isWorthwhile(stepper, step)) {
        this.isChecked = false;
        return this.planFor(step.point, step);
      }
    }
    // The models see no gain. That is believed if they have been exact, or if it would be no great loss.
    if (this.isBehind() || brief.endsEarly || knowledge.errors.every((error) => error === 0))
      return undefined;
    this.isChecked = true;
    this.radius = Math.min(this.radius, SETTINGS.checkRadius);
    return this.probe();
  }

  private isWorthwhile(stepper: Stepper, { point, outputs, penalties }: Step): boolean {
    const { goal, rival = Infinity } = this.brief;
    const before = this.centre.outputs;
    if (this.knowledge.history.has(point)) return false;
    const merit = meritOf(goal, penalties, outputs);
    const gain = meritOf(goal, penalties, before) - merit;
    const isInside =
      this.knowledge.space.distance(this.centre.at, this.knowledge.space.encode(point)) < 0.9 * this.radius;
    const lag = objectiveOf(goal, outputs) - rival;
    if (!(gain > 0) || (isInside && gain < SETTINGS.hopeless * lag)) return false;
    if (goal.every((wish, output) => shortfall(wish, before[output]) === 0))
      return gain > this.negligibleGain();
    return stepper.missOf(outputs) < 0.99 * stepper.missOf(before) || gain > 1e-3 * Math.abs(merit);
  }

  private isBehind(): boolean {
    const { goal, rival = Infinity } = this.brief;
    return objectiveOf(goal, this.centre.outputs) > rival - this.negligibleGain();
  }

  private negligibleGain(): number {
    const { goal } = this.brief;
    const value = objectiveOf(goal, this.centre.outputs);
    const opening = this.knowledge.history.samples.slice(0, 10);
    const spread = Math.max(...opening.map(({ outputs }) => Math.abs(objectiveOf(goal, outputs) - value)));
    return SETTINGS.converged * Math.min(spread, Math.max(Math.abs(value), 1e-4 * spread));
  }

  private probe(): Plan | undefined {
    const request = {
      around: this.centre.point,
      radius: this.radius / 2,
      reach: 2 * SETTINGS.reach,
    };
    const point = findProbe(this.knowledge, request);
    return point && this.planFor(point);
  }

  private planFor(point: Float64Array, step?: Step): Plan {
    const { space } = this.knowledge;
    const at = space.encode(point);
    return { point, at, from: this.centre, length: space.distance(this.centre.at, at), step };
  }
}

/** Whether a place is the planned one, or so near that evaluating both would be a waste. */
export function isAlike(space: Knowledge["space"], plan: Plan, at: Float64Array): boolean {
  return (
    space.distance(plan.at, at, "whole") === 0 &&
    space.distance(plan.at, at) <= SAME_PLAN * space.distance(plan.from.at, plan.at, "real")
  );
}
