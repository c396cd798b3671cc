import { type Goal, objectiveOf, shortfall } from "./goal.js";
import type { Sample } from "./history.js";
import type { Knowledge } from "./knowledge.js";
import type { Plan } from "./plans.js";
import { SETTINGS } from "./settings.js";
import { meritOf, type Step, type Stepper } from "./steps.js";

/** What a descent is for, and when it may stop. */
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

/**
 * It ends after this many steps without a notable gain. One along an edge counts for less, as it also teaches the
 * edge. The count lets the radius halve ten times, and the nearest points be renewed twice.
 */
const IDLE_STEPS = { least: 10, perAxis: 2, atEdge: 0.3 };
/**
 * A gain is notable if it is this share of the objective, of the rival's lead, or of the violation. At a slower pace,
 * a small budget would neither catch up nor become feasible.
 */
const NOTABLE = { objective: 10 * SETTINGS.converged, lead: 0.05, violation: 0.2 };
/**
 * From an infeasible centre, a step must promise this share of the miss, or of the merit. Less shows a local minimum
 * of the violation.
 */
const LEAST_PROMISE = { miss: 0.01, merit: 1e-3 };
/** An edge is dear to learn, so a descent that is behind its rival ends after this many failures. */
const MOST_FAILURES_BEHIND = 2;
/**
 * The objective's spread over this many first samples stands in for its size, if that is far larger or near 0. They
 * are the opening's, so a wild point later does not change it.
 */
const SAMPLES_IN_SPREAD = 10;
const LEAST_SIZE_OVER_SPREAD = 1e-4;

/** Judges whether a descent still earns its evaluations. */
export class Progress {
  private evaluations = 0;
  private idleSteps = 0;
  private failuresBehind = 0;
  private record = { objective: Infinity, violation: Infinity };

  constructor(
    private readonly knowledge: Knowledge,
    private readonly brief: Brief,
  ) {}

  get hasRunOut(): boolean {
    return (
      this.evaluations >= (this.brief.mostEvaluations ?? Infinity) ||
      this.failuresBehind >= MOST_FAILURES_BEHIND ||
      this.idleSteps > IDLE_STEPS.least + IDLE_STEPS.perAxis * this.knowledge.space.axes.length
    );
  }

  spend({ step, from }: Plan, hasFailed: boolean): void {
    this.evaluations++;
    if (step) this.idleSteps += step.isAtEdge ? IDLE_STEPS.atEdge : 1;
    if (hasFailed && this.isBehind(from)) this.failuresBehind++;
  }

  reach({ outputs, violation }: Sample): void {
    const { record, brief } = this;
    const objective = objectiveOf(brief.goal, outputs);
    const lead = objective - (brief.rival ?? Infinity);
    const notable = Math.max(NOTABLE.objective * Math.abs(objective), NOTABLE.lead * lead);
    const isCloser = violation < (1 - NOTABLE.violation) * record.violation;
    if (!isCloser && !(objective < record.objective - notable)) return;
    this.record = { objective, violation: isCloser ? violation : Math.max(violation, record.violation) };
    this.idleSteps = 0;
  }

  isBehind(centre: Sample): boolean {
    const { goal, rival = Infinity } = this.brief;
    return objectiveOf(goal, centre.outputs) > rival - this.negligibleGain(centre);
  }

  isWorthwhile(stepper: Stepper, { point, outputs, penalties }: Step, radius: number): boolean {
    const { goal, rival = Infinity } = this.brief;
    const { space, history } = this.knowledge;
    const { centre } = stepper.surrogate;
    const merit = meritOf(goal, penalties, outputs);
    const gain = meritOf(goal, penalties, centre.outputs) - merit;
    if (history.has(point) || !(gain > 0)) return false;
    // A step that the radius cuts short says nothing of what lies beyond.
    const isCutShort = space.distance(centre.at, space.encode(point)) >= 0.9 * radius;
    if (!isCutShort && gain < SETTINGS.hopeless * (objectiveOf(goal, outputs) - rival)) return false;
    if (goal.every((wish, output) => shortfall(wish, centre.outputs[output]) === 0))
      return gain > this.negligibleGain(centre);
    const isCloser = stepper.missOf(outputs) < (1 - LEAST_PROMISE.miss) * stepper.missOf(centre.outputs);
    return isCloser || gain > LEAST_PROMISE.merit * Math.abs(merit);
  }

  private negligibleGain(centre: Sample): number {
    const { goal } = this.brief;
    const value = objectiveOf(goal, centre.outputs);
    const first = this.knowledge.history.samples.slice(0, SAMPLES_IN_SPREAD);
    const spread = Math.max(...first.map(({ outputs }) => Math.abs(objectiveOf(goal, outputs) - value)));
    return SETTINGS.converged * Math.min(spread, Math.max(Math.abs(value), LEAST_SIZE_OVER_SPREAD * spread));
  }
}
