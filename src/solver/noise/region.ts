import type { Random } from "../../numeric/random.js";
import { isSamePoint } from "../../problem/evaluated-point.js";
import { edgesNear } from "../model-based/edges.js";
import { objectiveOf, shortfall } from "../model-based/goal.js";
import type { Term } from "../model-based/program.js";
import { Calibration } from "./calibration.js";
import { LocalModel } from "./local-model.js";
import type { Tally } from "./repeats.js";
import { stepOn, type Task } from "./step.js";
import { resized } from "./widths.js";

/** Each centre is evaluated this often, which measures the noise there. */
const CENTRE_REPEATS = 2;
/** A step is taken back if it turns out worse by this many standard errors. */
const CLEARLY = 3;
/**
 * The factor on the radii after a step is taken back. It is milder than the usual half, as the noise may be to blame.
 * Taking steps back made no clear difference in the 8 runs that did.
 */
const RETREAT = 0.7;
/** Tries for a sample on the safe side of the edges. At an edge, half succeed, so six nearly always do. */
const DRAWS = 6;

/** A trust region that works in rounds: it samples around its centre, fits a model to all points nearby, and steps. */
export class Region {
  centre: Tally;
  /** The last centre that gave values. */
  previous: Tally | undefined;
  prices: Float64Array;
  private misses = false;
  private sampled = 0;
  private edges: Term[] = [];

  /** `radii` are the half widths along each axis, in the space's units. */
  constructor(
    private readonly task: Task,
    /** A point that has given values. */
    private readonly start: Float64Array,
    public radii: Float64Array,
    private readonly roundSize: () => number,
  ) {
    this.centre = task.evidence.newTally(start);
    this.prices = Float64Array.from(task.goal, ({ weight }) => weight);
  }

  /** The centre, or else the last place that is known to give values. */
  get safePoint(): Float64Array {
    return this.centre.count > 0 ? this.centre.point : (this.previous?.point ?? this.start);
  }

  propose(pending: readonly Float64Array[]): Float64Array {
    const { centre } = this;
    if (centre.tries + pending.filter((point) => isSamePoint(centre.point, point)).length < CENTRE_REPEATS)
      return centre.point;
    const { space, known } = this.task.evidence;
    const random = this.task.evidence.randomFor("sample", pending.length);
    let chosen = centre.point;
    for (let draw = 0; draw < DRAWS; draw++) {
      chosen = known.admit(this.draw(random)) ?? chosen;
      const at = space.encode(chosen);
      if (
        !isSamePoint(centre.point, chosen) &&
        this.edges.every(({ smooth, upper }) => smooth.at(at) <= upper)
      )
        break;
    }
    return chosen;
  }

  learn(point: Float64Array, outputs: Float64Array | undefined): void {
    const { centre } = this;
    const isCentre = isSamePoint(centre.point, point);
    if (isCentre) centre.add(outputs);
    if (isCentre && centre.tries === CENTRE_REPEATS && this.isSetback()) return this.retreat();
    // Points from elsewhere, as in a given history, say nothing of this region.
    if (this.isNear(point) && ++this.sampled >= this.roundSize()) this.advance();
  }

  isNear(point: Float64Array): boolean {
    const { space } = this.task.evidence;
    const [at, middle] = [space.encode(point), space.encode(this.centre.point)];
    return this.widthsAt(middle).every((width, axis) => Math.abs(at[axis] - middle[axis]) <= 3 * width);
  }

  fit(): LocalModel {
    const { evidence } = this.task;
    const at = evidence.space.encode(this.base);
    return new LocalModel(evidence, at, this.widthsAt(at));
  }

  /** Where models are centred. A centre is trusted until it fails, since a given history never visits it. */
  private get base(): Float64Array {
    return this.centre.tries === 0 ? this.centre.point : this.safePoint;
  }

  private widthsAt(at: Float64Array): Float64Array {
    const { space } = this.task.evidence;
    const least = space.widthsAt(at, 0);
    return space.unitsAt(at).map((unit, axis) => Math.max(least[axis], unit * this.radii[axis]));
  }

  /** Along each axis by the arcsine law, which suits a polynomial best. A discrete axis moves only now and then. */
  private draw(random: Random): Float64Array {
    const { space } = this.task.evidence;
    const middle = space.encode(this.centre.point);
    const [widths, units] = [this.widthsAt(middle), space.unitsAt(middle)];
    const at = middle.map((value, axis) => {
      const { kind } = space.axes[axis];
      const chance = Math.max(0.25, (units[axis] * this.radii[axis]) / widths[axis]);
      if (kind === "unordered" || random.next() > chance) return value;
      return value + widths[axis] * Math.cos(Math.PI * random.next());
    });
    let point = space.decode(at, this.centre.point);
    const unordered = [...space.axes.keys()].filter((axis) => space.axes[axis].kind === "unordered");
    for (const axis of unordered)
      if (random.next() < Math.min(0.2, 1 / unordered.length))
        point = space.moved(point, axis, random.pick([-1, 1]));
    return point;
  }

  private isSetback(): boolean {
    const { centre, previous, prices } = this;
    const { goal, evidence } = this.task;
    if (centre.count === 0) return true;
    if (!previous || this.misses) return false;
    const noise = Math.hypot(...prices.map((price, at) => price * Math.sqrt(evidence.noise.variances[at])));
    const merit = ({ means }: Tally): number =>
      goal.reduce((sum, wish, at) => sum + Math.abs(prices[at]) * shortfall(wish, means[at]), 0) +
      objectiveOf(goal, means);
    const worth = ({ means }: Tally): number => means.reduce((sum, mean, at) => sum + prices[at] * mean, 0);
    // The first forgives a move into a margin, and the second a constraint that has just come into play.
    return Math.min(worth(centre) - worth(previous), merit(centre) - merit(previous)) > CLEARLY * noise;
  }

  private retreat(): void {
    this.radii = this.radii.map((radius) => RETREAT * radius);
    this.moveTo(this.previous?.point ?? this.start);
  }

  private advance(): void {
    const { task, centre } = this;
    const { noise, space } = task.evidence;
    const model = this.fit();
    const calibration = new Calibration(model, noise, (_, misfit) => misfit);
    if (centre.count > 0) calibration.learn(model.centre, centre, task.goal.keys());
    const doubts = new Float64Array(task.goal.length);
    const step = stepOn(task, calibration, { from: this.base, doubts, prices: this.prices });
    if (centre.count > 0) this.previous = centre;
    if (!step) return this.retreat();
    const round = { model, noise, space, prices: step.prices, to: space.encode(step.point) };
    // Points that were not drawn for this centre do not show how well its widths suit.
    if (centre.tries > 0) this.radii = resized(this.radii, round);
    this.misses = step.misses;
    // Where the constraints cannot be met, their multipliers are only the price of missing them.
    if (!step.misses) this.prices = step.prices;
    this.moveTo(step.point);
  }

  private moveTo(point: Float64Array): void {
    const { evidence } = this.task;
    const at = evidence.space.encode(point);
    this.centre = evidence.newTally(point);
    this.sampled = 0;
    this.edges = edgesNear(evidence.history, at, evidence.space.unitsAt(at));
  }
}
