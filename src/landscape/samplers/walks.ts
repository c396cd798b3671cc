import type { Random } from "../../numeric/random.js";
import type { Values, Variable } from "../../problem/problem.js";
import { writeRandomPoint } from "../../problem/space.js";
import { writeStep } from "../neighbours.js";
import { addStep, emptyWalks } from "../sample.js";
import type { Sampler } from "./sampler.js";

interface Walker {
  walk: number;
  point: Float64Array;
  objective: number;
  failures: number;
}

/** Trying two neighbours at once lets a walk get further in few batches. */
const NEIGHBOURS_PER_WALKER = 2;
/** Far fewer failures than the paper allows, or a walk that has arrived would waste all its remaining batches. */
const PATIENCE = 16;

/** Hill-climbing walks on the objective alone, side by side. Each takes the best of its batch's neighbours. */
export class SideBySideWalks implements Sampler {
  readonly sample = emptyWalks();
  /** A gap is a walk that starts with the next batch. */
  private readonly walkers: (Walker | undefined)[];
  private walksStarted = 0;

  constructor(
    private readonly variables: readonly Variable[],
    pointsPerBatch: number,
    private readonly random: Random,
  ) {
    this.walkers = Array.from({ length: Math.max(1, Math.floor(pointsPerBatch / NEIGHBOURS_PER_WALKER)) });
  }

  propose(points: readonly Float64Array[]): void {
    points.forEach((point, index) => {
      const walker = this.walkers[index % this.walkers.length];
      if (walker) writeStep(this.variables, walker.point, this.random, point);
      else writeRandomPoint(this.variables, this.random, point);
    });
  }

  learn(points: readonly Float64Array[], { objective, violation }: Values, first: number): void {
    const stride = this.walkers.length;
    this.walkers.slice(0, points.length).forEach((walker, place) => {
      let best = first + place;
      // A new walk starts from a uniform point, not from the best of several.
      for (let at = best; walker && at < first + points.length; at += stride) {
        if (objective[at] < objective[best]) best = at;
        walker.failures++;
      }
      if (walker && objective[best] >= walker.objective) {
        if (walker.failures >= PATIENCE) this.walkers[place] = undefined;
        return;
      }
      const walk = walker?.walk ?? this.walksStarted++;
      this.walkers[place] = {
        walk,
        point: points[best - first].slice(),
        objective: objective[best],
        failures: 0,
      };
      addStep(this.sample, walk, objective[best], violation[best]);
    });
  }
}
