import { objectiveCount } from "../../problem/objectives.js";
import type { Sample } from "../model-based/history.js";
import { Closing } from "./closing.js";
import { type Estimate, estimateOf } from "./estimate.js";
import type { Evidence } from "./evidence.js";
import { Goals, leaderOf, standing } from "./goals.js";
import { Region } from "./region.js";
import type { Task } from "./step.js";

/**
 * A front has at most this many members, and each is given at least this many evaluations, and more for each axis.
 * That pays for a round or two and the final repeats. More members would lie within each other's errors.
 */
const MOST_MEMBERS = 20;
const MEMBER_COST = { least: 16, perAxis: 3 };
/** An end of the front takes as many evaluations as this many other members, which start from its points. */
const END_COST = 2;
/**
 * A point from elsewhere becomes the centre if it is better by this many times the noise. Even the luckiest of
 * thousands is not.
 */
const FAR_BETTER = 5;

/** A task under way, with the evaluations spent at which its search and its trials end, and it does. */
interface Stretch {
  task: Task;
  region: Region;
  closing?: Closing;
  searchEnd: number;
  trialsEnd: number;
  end: number;
}

/** Spends the rest of a budget on one task, or with several objectives on one for each member of the front. */
export class Averaging {
  private readonly finished: Estimate[] = [];
  private readonly goals: Goals;
  /** The relative lengths of the tasks that have not begun. */
  private readonly shares: number[];
  private stretch: Stretch;

  constructor(
    private readonly evidence: Evidence,
    private readonly budget: number,
    private readonly batchSize: number,
  ) {
    const [objectives, axes] = [objectiveCount(evidence.shape), evidence.space.axes.length];
    const cost = Math.max(MEMBER_COST.least + MEMBER_COST.perAxis * axes, 4 * batchSize);
    const affordable = Math.floor((budget - evidence.spent) / cost) - (END_COST - 1) * objectives;
    const members = objectives === 1 ? 1 : Math.min(MOST_MEMBERS, Math.max(objectives + 1, affordable));
    this.shares = Array.from({ length: members }, (_, at) => (at < objectives ? END_COST : 1));
    this.goals = new Goals(evidence);
    // Near an optimum a function rises with the square of the distance, so this is where it stands clear of the noise.
    const radius = Math.min(0.25, Math.max(1e-3, 2 * Math.sqrt(evidence.noiseShare())));
    this.stretch = this.begin(new Float64Array(axes).fill(objectives > 1 ? Math.max(0.15, radius) : radius));
  }

  propose(pending: readonly Float64Array[]): Float64Array {
    const { closing, region } = this.stretch;
    return closing ? closing.current.point : region.propose(pending);
  }

  learn(point: Float64Array, sample: Sample | undefined): void {
    const { stretch, evidence } = this;
    const { task, region, closing } = stretch;
    if (closing) closing.learn(point, sample?.outputs);
    else if (sample && this.isFarBetter(sample))
      stretch.region = this.regionAt(task, point, region.radii, stretch.searchEnd);
    else region.learn(point, sample?.outputs);
    if (closing && evidence.spent >= stretch.end && this.shares.length > 0) {
      this.finished.push(...this.latest());
      this.stretch = this.begin(region.radii.map((radius) => Math.max(0.1, radius)));
    } else if (!closing && evidence.spent >= stretch.searchEnd)
      stretch.closing = new Closing(task, stretch.region, stretch.trialsEnd, stretch.end);
  }

  /** One for each task so far. */
  estimates(): Estimate[] {
    return [...this.finished, ...this.latest()];
  }

  private latest(): Estimate[] {
    const { closing, region } = this.stretch;
    const tallies = [closing?.lastSound, closing?.current, region.centre, region.previous];
    const tally = tallies.find((own) => own?.count);
    return tally ? [estimateOf(this.evidence, tally)] : [];
  }

  private begin(radii: Float64Array): Stretch {
    const { evidence, batchSize, shares } = this;
    const total = shares.reduce((sum, share) => sum + share);
    const length = Math.round(((this.budget - evidence.spent) * (shares.shift() ?? 1)) / total);
    const end = evidence.spent + length;
    // Errors fall with the root of the repeats, so a long run gives them a smaller share: 12 of 100, and 67 of 1,000.
    const finalRepeats = Math.max(3, Math.round(0.38 * Math.max(0, length) ** 0.75));
    // The trials guard the margin. With them 28 of 30 runs ended truly feasible, and without 27.
    const trials = evidence.shape.constraints.length > 0 ? Math.max(2, batchSize, finalRepeats >> 1) : 0;
    const trialsEnd = end - finalRepeats - (batchSize - 1);
    const searchEnd = trialsEnd - trials;
    const task = { evidence, goal: this.goals.next(this.finished), finalRepeats };
    const region = this.regionAt(task, leaderOf(evidence, task.goal).point, radii, searchEnd);
    return { task, region, searchEnd, trialsEnd, end };
  }

  private regionAt(task: Task, start: Float64Array, radii: Float64Array, searchEnd: number): Region {
    const { evidence } = this;
    const first = evidence.spent;
    const least = Math.max(7, this.batchSize, Math.min(radii.length + 5, (searchEnd - first) / 8));
    // Rounds grow with the run, so that the number of fits grows only with its logarithm.
    return new Region(task, start, radii, () => Math.max(least, (evidence.spent - first) / 15));
  }

  private isFarBetter({ point, outputs }: Sample): boolean {
    const { evidence } = this;
    const { task, region } = this.stretch;
    const held = evidence.tallyAt(region.safePoint);
    if (!held || region.isNear(point) || !evidence.known.holdAt(point)) return false;
    const [own, other] = [outputs, held.means].map((values) => standing(evidence, task.goal, values));
    const noise = task.goal.reduce(
      (sum, { weight }, at) => sum + weight * Math.sqrt(evidence.noise.variances[at]),
      0,
    );
    return own.violation === 0 && own.objective < other.objective - FAR_BETTER * noise;
  }
}
