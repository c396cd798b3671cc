import type { Random } from "../../numeric/random.js";
import { isBetter } from "../../problem/quality.js";
import { gainsOn } from "../polish/gains-on.js";
import { isLikelyToFail } from "./edges.js";
import type { Sample } from "./history.js";
import type { Knowledge } from "./knowledge.js";

/**
 * The shortest moves, in units: at first, at least and at most. The longest are `SPAN` times that, or half a unit.
 * Nothing says how wide a step of the staircase is, so they span orders of magnitude, and adapt.
 */
const SHORTEST = { first: 1e-3, least: 1e-5, most: 0.1 };
const SPAN = 200;
/** Factors on an axis's shortest move, which settle where three moves in ten change nothing. */
const [AFTER_TIE, AFTER_CHANGE] = [1.3, 0.9];
/** With 0.4, thresholds on a staircase ended 1.1% above their optimum, and with few such moves 0.5%. */
const CHANCE_OF_ANOTHER_AXIS = 0.1;
/**
 * It ends after this many evaluations for each axis without a clear gain: more while it holds the best value. The
 * first tries each axis at every scale in both directions a few times.
 */
const PATIENCE = { ahead: 25, behind: 5 };
/** A smaller gain is the same optimum again. */
const CLEAR_GAIN = 1e-4;
/** Draws cost no evaluation. If so many are of no use, the next candidate is any unseen point. */
const MOST_DRAWS = 10;

/**
 * A search that needs no slopes, for steps and plateaus. It moves the best point along one axis or a few, by lengths
 * that are uniform in their logarithm, much as the dynamically dimensioned search of Tolson and Shoemaker (2007). It
 * solved all four runs on wide plateaus, where restarts alone solved three.
 */
export class Scatter {
  private readonly shortest: Float64Array;
  private idle = 0;

  constructor(
    private readonly knowledge: Knowledge,
    private around: Sample,
  ) {
    this.shortest = around.at.map(() => SHORTEST.first);
  }

  get hasEnded(): boolean {
    const { around, knowledge } = this;
    const isBehind = gainsOn(knowledge.history.best ?? around, around, 0);
    return this.idle >= (isBehind ? PATIENCE.behind : PATIENCE.ahead) * this.shortest.length;
  }

  /** `sample` is missing if the point failed, or may not be gone on from. */
  learn(sample: Sample | undefined): void {
    const { around, shortest } = this;
    this.idle++;
    if (!sample) return;
    const gains = isBetter(sample.objective, sample.violation, around);
    const ties = !gains && !isBetter(around.objective, around.violation, sample);
    shortest.forEach((length, axis) => {
      if (sample.at[axis] === around.at[axis]) return;
      shortest[axis] = Math.min(
        SHORTEST.most,
        Math.max(SHORTEST.least, length * (ties ? AFTER_TIE : AFTER_CHANGE)),
      );
    });
    if (gainsOn(sample, around, CLEAR_GAIN)) this.idle = 0;
    if (gains || ties) this.around = sample;
  }

  *points(random: Random): Generator<Float64Array> {
    const { space, known, history } = this.knowledge;
    const { around, shortest } = this;
    for (let draws = 0; draws < MOST_DRAWS; draws++) {
      let moved = around.point;
      do {
        const axis = random.below(shortest.length);
        const radius = shortest[axis] * Math.min(SPAN, 0.5 / shortest[axis]) ** random.next();
        moved = space.moved(moved, axis, random.pick([-1, 1]) * space.widthsAt(around.at, radius)[axis]);
      } while (random.next() < CHANCE_OF_ANOTHER_AXIS);
      const point = known.admit(moved);
      if (point && !isLikelyToFail(history, space, point)) yield point;
    }
  }
}
