import { Work } from "../../numeric/work.js";
import { changeUnordered, solveWhole } from "./discrete.js";
import { edgesNear } from "./edges.js";
import { aimedRange, type Goal, objectiveOf, penaltyOf } from "./goal.js";
import type { Knowledge } from "./knowledge.js";
import { Program, type Smooth, type Term } from "./program.js";
import { SETTINGS } from "./settings.js";
import type { Surrogate } from "./surrogate.js";
import { norm } from "./vectors.js";

/**
 * A step that misses its bounds by less than this distance may have been kept out by the margins alone. Two
 * inequalities that spell an equality were never met without this.
 */
const NEAR_MISS = 1e-3;
/** A step that an edge holds back ends on it, up to the error of the solution. */
const ON_EDGE = 1e-8;
/**
 * The cost of a shortfall over the objective's slope: at least, and where the bounds are out of reach. A penalty of 0
 * would let a step break a constraint for nothing. Twice the multiplier allows for that one's error.
 */
const PENALTY = { least: 0.3, outOfReach: 1e3, overMultiplier: 2 };
/** Steps aim inside each inequality by this share of its size and slope, against rounding. */
const MARGIN = 1e-11;

/** The best point that the models see in a region. */
export interface Step {
  point: Float64Array;
  /** The outputs that they predict there. */
  outputs: Float64Array;
  /** For each output, what a unit of shortfall costs in the merit by which the step is judged. */
  penalties: Float64Array;
  /** Whether the fear of failure held it back. */
  isAtEdge: boolean;
  /** Whether it ignores the failures, to see if they were only bad luck. */
  isDare: boolean;
}

export function meritOf(goal: Goal, penalties: Float64Array, outputs: Float64Array): number {
  return objectiveOf(goal, outputs) + penaltyOf(goal, penalties, outputs);
}

/** Finds steps towards a goal on the models around one centre. */
export class Stepper {
  private readonly models: Smooth[];
  /** The length of each output's gradient at the centre, in units. */
  private readonly slopes: Float64Array;
  private readonly knownTerms: Term[];

  constructor(
    private readonly knowledge: Knowledge,
    readonly surrogate: Surrogate,
    private readonly goal: Goal,
  ) {
    const { centre, units } = surrogate;
    this.models = goal.map((_, output) => surrogate.model(output));
    this.slopes = Float64Array.from(this.models, (model) => {
      const gradient = new Float64Array(units.length);
      model.at(centre.at, gradient);
      return norm(gradient.map((slope, axis) => slope * units[axis]));
    });
    this.knownTerms = knowledge.known.termsAt(centre.at);
  }

  /** `margins` is 1 to aim inside the inequalities, and 0 to aim at their very bounds. */
  private termsWith(margins: number): Term[] {
    const { centre } = this.surrogate;
    const modelled = this.goal.map((wish, output): Term => {
      const value = centre.outputs[output];
      const margin = margins * MARGIN * (Math.abs(value) + this.slopes[output]);
      return {
        smooth: this.models[output],
        weight: wish.weight,
        ...aimedRange(wish, wish.tolerance, margin),
      };
    });
    return [...modelled, ...this.knownTerms];
  }

  /** The step within a radius of the centre, or of another place. */
  step(
    radius: number,
    moves: "reals" | "all",
    { from = this.surrogate.centre.at, work = new Work(SETTINGS.stepWork), isDare = false } = {},
  ): Step | undefined {
    const { space, history, known, caution } = this.knowledge;
    const { centre } = this.surrogate;
    const widths = space.widthsAt(from, Math.min(1, radius));
    const edges = isDare ? [] : edgesNear(history, from, space.unitsAt(from), caution.deviations);
    const programWith = (margins: number): Program =>
      new Program([...this.termsWith(margins), ...edges], widths, from, work);
    const program = programWith(1);
    const start = moves === "all" ? changeUnordered(space, program, from) : from;
    const box = space.boxAround(start, radius, moves === "all" ? "ordered" : "reals");
    const solution = solveWhole(space, program, start, box);
    let { at, miss } = solution;
    // Inequalities that together make an equality leave no room for margins.
    const strayed = this.missOf(this.predict(at));
    if (strayed > 0 && strayed < NEAR_MISS) {
      ({ at, miss } = programWith(0).closeFrom(at, space.boxAround(at, radius, "reals")));
    }
    const point = known.admit(space.decode(at, centre.point));
    if (!point) return undefined;
    const outputs = this.predict(space.encode(point));
    return {
      point,
      outputs,
      penalties: this.penaltiesFor(outputs, solution.multipliers, miss),
      isDare,
      isAtEdge: edges.some(({ smooth }) => smooth.at(at) > -ON_EDGE),
    };
  }

  private predict(at: Float64Array): Float64Array {
    return this.slopes.map((_, output) => this.models[output].at(at));
  }

  /** The shortfalls as distances, in all. */
  missOf(outputs: Float64Array): number {
    return penaltyOf(
      this.goal,
      this.slopes.map((slope) => 1 / (slope || 1)),
      outputs,
    );
  }

  /** Above the multipliers, as an exact penalty must be, and high enough that a step towards the bounds is a gain. */
  private penaltiesFor(outputs: Float64Array, multipliers: Float64Array, miss: number): Float64Array {
    const { goal, slopes } = this;
    const before = this.surrogate.centre.outputs;
    const steepness = objectiveOf(goal, slopes) || 1;
    const penalties = slopes.map((slope, output) => {
      const least = (PENALTY.least * steepness) / (slope || 1);
      return miss > 0
        ? (PENALTY.outOfReach * steepness) / (slope || 1)
        : least + PENALTY.overMultiplier * Math.abs(multipliers[output]);
    });
    const relief = penaltyOf(goal, penalties, before) - penaltyOf(goal, penalties, outputs);
    const rise = objectiveOf(goal, outputs) - objectiveOf(goal, before);
    return relief > 0 && relief < 2 * rise ? penalties.map((own) => (own * 2 * rise) / relief) : penalties;
  }
}
