import type { EvaluatedPoint } from "../../problem/evaluated-point.js";
import { gainsOn } from "../polish/gains-on.js";
import { Aims } from "./aims.js";
import { Descent } from "./descent.js";
import { goalOf } from "./goal.js";
import type { Sample } from "./history.js";
import type { Knowledge } from "./knowledge.js";
import { findProbe } from "./probes.js";
import type { Brief } from "./progress.js";
import { findRestart } from "./restarts.js";
import { Scatter } from "./scatter.js";
import { SETTINGS } from "./settings.js";
import { suggestsCount, Thinning } from "./thinning.js";

/** A result this near to the point of a restart is taken for it. A file may keep only three or four digits. */
const ROUNDED = 1e-3;
/**
 * With several objectives, this many aims are tried in a row before the search looks elsewhere. Each costs a fit and
 * a step, but no evaluation.
 */
const MOST_IDLE_AIMS = 4;
/** The ends of this many descents are kept away from. Few budgets afford more, so it only bounds the work. */
const REMEMBERED_ENDS = 200;

export type Phase =
  /** Too few points are known to give slopes. */
  | { name: "opening" }
  | { name: "descent"; descent: Descent }
  | { name: "scatter"; scatter: Scatter }
  | { name: "thinning"; thinning: Thinning }
  /** The next descent waits for its first point, which is any point if none was found. */
  | { name: "restart"; brief: Brief; leader: Sample; point?: Float64Array };

/** Where the search stands. It follows from the results, in their order, and from nothing else. */
export class Course {
  phase: Phase = { name: "opening" };
  readonly ends: Float64Array[] = [];
  private readonly aims: Aims | undefined;
  private hasSoughtCount = false;

  constructor(private readonly knowledge: Knowledge) {
    this.aims = knowledge.shape.objectives && new Aims(knowledge);
  }

  learn(evaluated: EvaluatedPoint): void {
    const { knowledge, phase } = this;
    const { history, space, known, views } = knowledge;
    if (history.has(evaluated.point) || !space.contains(evaluated.point)) return;
    const at = space.encode(evaluated.point);
    const isAdmitted = known.holdAt(evaluated.point);
    const bestBefore = history.best;
    const added = history.add(evaluated, isAdmitted);
    if (added) for (const other of history.samples.slice(-2 * at.length - 2, -1)) views.compare(added, other);
    const sample = isAdmitted ? added : undefined;
    const { best } = history;
    if (!best) return;
    const leads = !this.aims && sample === best && gainsOn(best, bestBefore ?? best, SETTINGS.converged);
    if (!this.hasSoughtCount && suggestsCount(knowledge)) {
      this.hasSoughtCount = true;
      this.thin(new Thinning(knowledge), best);
    } else if (phase.name === "thinning") this.thin(phase.thinning, best);
    else if (phase.name === "opening") {
      if (this.openingProbe([])) return;
      if (this.aims) this.restart(best);
      else this.descend(best, { goal: goalOf(knowledge.shape), radius: SETTINGS.firstRadius });
    } else if (phase.name === "scatter") {
      phase.scatter.learn(sample);
      if (phase.scatter.hasEnded) this.restart(best);
    } else if (phase.name === "descent" && phase.descent.concerns(at)) {
      phase.descent.learn(at, sample);
      if (!phase.descent.plan) this.end(phase.descent);
    } else if (
      phase.name === "restart" &&
      (!phase.point || space.distance(space.encode(phase.point), at) < ROUNDED)
    ) {
      // A constraint that only says yes or no gives a descent no way to meet it, so only other points can.
      const isStuck = sample && sample.violation > 0 && sample.violation === bestBefore?.violation;
      if (sample && !isStuck) this.descend(sample, phase.brief);
      else this.restart(best);
    } else if (leads) this.descend(best, { goal: goalOf(knowledge.shape), radius: SETTINGS.restartRadius });
  }

  /** The next of the points that give the first slopes. */
  openingProbe(
    pending: readonly Float64Array[],
    around = this.knowledge.history.best?.point,
  ): Float64Array | undefined {
    return (
      around &&
      findProbe(this.knowledge, { around, radius: SETTINGS.openingRadius, reach: Infinity, pending })
    );
  }

  private thin(thinning: Thinning, best: Sample): void {
    thinning.advance();
    if (thinning.hasEnded)
      this.descend(best, { goal: goalOf(this.knowledge.shape), radius: SETTINGS.firstRadius });
    else this.phase = { name: "thinning", thinning };
  }

  private descend(centre: Sample, brief: Brief): void {
    const descent = new Descent(this.knowledge, brief, centre);
    this.phase = { name: "descent", descent };
    if (!descent.plan) this.end(descent);
  }

  private end({ centre, isOnPlateau }: Descent): void {
    if (this.ends.push(centre.at) > REMEMBERED_ENDS) this.ends.shift();
    const best = this.knowledge.history.best ?? centre;
    if (isOnPlateau && !this.aims)
      this.phase = { name: "scatter", scatter: new Scatter(this.knowledge, centre) };
    else this.restart(best);
  }

  private restart(best: Sample): void {
    const { knowledge, aims, ends } = this;
    const rival = best.violation === 0 ? best.objective : undefined;
    let brief: Brief = { goal: goalOf(knowledge.shape), radius: SETTINGS.restartRadius, rival };
    let leader = best;
    for (let idle = 0; aims && idle < MOST_IDLE_AIMS; idle++) {
      const aimed = aims.next(best);
      ({ brief, leader } = aimed);
      if (aimed.restarts) break;
      const descent = new Descent(knowledge, brief, leader);
      this.phase = { name: "descent", descent };
      if (descent.plan) return;
    }
    const point = findRestart(knowledge, { goal: brief.goal, leader, ends }, knowledge.randomFor("restart"));
    this.phase = { name: "restart", brief, leader, point };
  }
}
