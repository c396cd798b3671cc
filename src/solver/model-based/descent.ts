import type { Sample } from "./history.js";
import type { Knowledge } from "./knowledge.js";
import { OpenPlans, type Plan } from "./plans.js";
import { findProbe } from "./probes.js";
import { type Brief, Progress } from "./progress.js";
import { SETTINGS } from "./settings.js";
import { meritOf, type Step, Stepper } from "./steps.js";

/** Shares of the predicted gain, as in Powell's NEWUOA (2006). */
const [POOR, GOOD] = [0.1, 0.7];
/**
 * After this many poor steps in discrete variables, the real ones go first. It seldom comes to that, and made no
 * clear difference in the 12 runs where it did.
 */
const MOST_DISCRETE_MISSES = 3;
/** A result within this many radii bears on the models. It takes in the longer step of a batch. */
const CONCERN = 4;
/**
 * Of a run of results that it did not plan, as from a table, only the first and every so many lead to a new plan. A
 * batch stays within the first, and a long table costs few fits.
 */
const UNPLANNED = { first: 16, every: 64 };
/** A shorter step, in units, may change nothing through rounding alone. */
const SHORTEST_PLATEAU = 1e-7;

/** One descent by a trust-region method (Conn et al. 2009), in which only results change the state. */
export class Descent {
  radius: number;
  /** Missing once it has ended. */
  plan: Plan | undefined;
  stepper: Stepper | undefined;
  /** Whether it ended because a step changed nothing at all. */
  isOnPlateau = false;
  private readonly plans: OpenPlans;
  private readonly progress: Progress;
  /** Those of the last step that was worked out. */
  private penalties: Float64Array | undefined;
  private hasArrived = false;
  private discreteMisses = 0;
  private unplanned = 0;

  constructor(
    private readonly knowledge: Knowledge,
    readonly brief: Brief,
    public centre: Sample,
  ) {
    this.radius = brief.radius;
    this.plans = new OpenPlans(knowledge.space);
    this.progress = new Progress(knowledge, brief);
    this.plan = this.choose();
  }

  concerns(at: Float64Array): boolean {
    const from = this.centre.at;
    const widths = this.knowledge.space.widthsAt(from, CONCERN * this.radius);
    return at.every((value, axis) => Math.abs(value - from[axis]) <= widths[axis]) || this.plans.has(at);
  }

  /** `sample` is missing if the point failed, or may not become the centre. */
  learn(at: Float64Array, sample: Sample | undefined): void {
    const { knowledge, progress } = this;
    const plan = this.plans.take(at);
    const wasExact = sample && this.stepper?.surrogate.test(sample);
    if (plan) {
      progress.spend(plan, !sample);
      knowledge.caution.learn(!sample, plan.step);
    }
    if (plan?.step) {
      knowledge.isExact = wasExact ?? knowledge.isExact;
      this.judge(plan, plan.step, sample);
    }
    const penalties = plan?.step?.penalties ?? this.penalties;
    const merit = ({ outputs }: Sample): number =>
      penalties ? meritOf(this.brief.goal, penalties, outputs) : 0;
    if (sample && merit(sample) < merit(this.centre)) this.centre = sample;
    progress.reach(this.centre);
    this.unplanned = plan ? 0 : this.unplanned + 1;
    const isDue = this.unplanned <= UNPLANNED.first || this.unplanned % UNPLANNED.every === 0;
    const isOver =
      this.hasArrived || this.isOnPlateau || this.radius < SETTINGS.leastRadius || progress.hasRunOut;
    if (isOver) this.plan = undefined;
    else if (isDue || sample === this.centre) this.plan = this.choose();
  }

  /** Widens or narrows the region by how much of its promise a step kept. */
  private judge({ from, at, length }: Plan, step: Step, sample: Sample | undefined): void {
    const { radius } = this;
    const { space } = this.knowledge;
    const reach = Math.min(radius, length);
    const isDiscrete = space.axes.some(({ kind }, axis) => kind !== "real" && at[axis] !== from.at[axis]);
    const merit = (outputs: Float64Array): number => meritOf(this.brief.goal, step.penalties, outputs);
    const gainTo = (outputs: Float64Array): number => merit(from.outputs) - merit(outputs);
    const kept = sample ? gainTo(sample.outputs) / gainTo(step.outputs) : -Infinity;
    if (isDiscrete) this.discreteMisses = kept > POOR ? 0 : this.discreteMisses + 1;
    // One short step says little of the whole region, so each case keeps a part of the old radius.
    if (!sample) this.radius = SETTINGS.shrinkAfterFailure * Math.max(reach, radius / 2);
    else if (kept > POOR) {
      const growth = kept < GOOD ? 1 : SETTINGS.grow;
      this.radius = Math.min(1, Math.max(step.isAtEdge ? radius : radius / 2, growth * reach));
      this.hasArrived = this.brief.endsEarly === true && sample.violation === 0;
    } else {
      this.radius = SETTINGS.shrink * (isDiscrete ? radius : Math.max(reach, radius / 4));
      this.isOnPlateau = kept === 0 && !isDiscrete && length > SHORTEST_PLATEAU;
    }
  }

  private choose(): Plan | undefined {
    const { knowledge, centre, brief, progress } = this;
    const stepper = new Stepper(knowledge, knowledge.surrogateAt(centre, this.radius), brief.goal);
    this.stepper = stepper;
    for (const moves of this.kindsOfMove()) {
      let step = stepper.step(this.radius, moves);
      if (step?.isAtEdge && knowledge.caution.mayDare)
        step = stepper.step(this.radius, moves, { isDare: true });
      this.penalties = step?.penalties ?? this.penalties;
      if (step && progress.isWorthwhile(stepper, step, this.radius))
        return this.plans.add(step.point, centre, step);
    }
    // The models see no gain. That is believed if they have been exact, or if it would be no great loss.
    if (knowledge.isExact || progress.isBehind(centre) || brief.endsEarly) return undefined;
    this.radius = Math.min(this.radius, SETTINGS.checkRadius);
    return this.probe();
  }

  private kindsOfMove(): ("all" | "reals")[] {
    if (this.knowledge.space.axes.every(({ kind }) => kind === "real")) return ["reals"];
    return this.discreteMisses < MOST_DISCRETE_MISSES ? ["all", "reals"] : ["reals", "all"];
  }

  private probe(): Plan | undefined {
    const { centre, radius } = this;
    const point = findProbe(this.knowledge, {
      around: centre.point,
      radius: radius / 2,
      reach: 2 * SETTINGS.reach,
    });
    return point && this.plans.add(point, centre);
  }
}
