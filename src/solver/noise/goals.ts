import { objectiveCount } from "../../problem/objectives.js";
import { feasibilityFirst, type Quality } from "../../problem/quality.js";
import { spreadOf } from "../front/spread.js";
import { type Goal, goalOf, objectiveOf, shortfall } from "../model-based/goal.js";
import type { Sample } from "../model-based/history.js";
import type { Estimate } from "./estimate.js";
import type { Evidence } from "./evidence.js";

/** The weight of the objectives that a goal does not pursue. Noise would hide a smaller one. */
const TIE_WEIGHT = 0.03;

/** What each task is for. With several objectives: the ends of the front, and then the middle of its widest gap. */
export class Goals {
  private count = 0;
  private readonly aimedAt: number[][] = [];

  constructor(private readonly evidence: Evidence) {}

  next(found: readonly Estimate[]): Goal {
    const { shape, history } = this.evidence;
    const objectives = objectiveCount(shape);
    if (objectives === 1) return goalOf(shape);
    const turn = this.count++;
    const front = spreadOf(found, Infinity).map((own) => own.objectives);
    const hasGaps = turn >= objectives && front.length > 1;
    const rows: ArrayLike<number>[] = hasGaps ? front : history.samples.map(({ outputs }) => outputs);
    const columns = Array.from({ length: objectives }, (_, at) =>
      Float64Array.from(rows, (row) => row[at]).sort(),
    );
    const ideal = columns.map((column) => column[0]);
    const range = columns.map(
      (column) => column[Math.ceil((hasGaps ? 1 : 0.8) * (column.length - 1))] - column[0] || 1,
    );
    const through = hasGaps ? this.widestGap(front, range) : undefined;
    const pursued = through ? objectives - 1 : turn % objectives;
    return goalOf(shape, {
      ideal,
      range,
      weights: range.map((_, at) => (at === pursued ? 1 : TIE_WEIGHT)),
      limits: range.map((size, at) =>
        through && at !== pursued ? (through[at] - ideal[at]) / size : Infinity,
      ),
    });
  }

  /** The midpoint of two members that is farthest from all members, and from all that were aimed at before. */
  private widestGap(front: readonly number[][], range: readonly number[]): number[] {
    const taken = [...front, ...this.aimedAt];
    const middles = front.flatMap((one, index) =>
      front
        .slice(index + 1)
        .filter((_, after) => after === 0 || range.length > 2)
        .map((other) => one.map((value, at) => (value + other[at]) / 2)),
    );
    const rooms = middles.map((middle) =>
      Math.min(
        ...taken.map((own) => Math.hypot(...own.map((value, at) => (value - middle[at]) / range[at]))),
      ),
    );
    const widest = middles[rooms.indexOf(Math.max(...rooms))];
    this.aimedAt.push(widest);
    return widest;
  }
}

/** How a point's outputs rank under a goal. A miss that the noise could explain counts as none. */
export function standing({ noise }: Evidence, goal: Goal, outputs: Float64Array): Quality {
  const violation = goal.reduce(
    (sum, wish, at) => sum + Math.max(0, shortfall(wish, outputs[at]) - Math.sqrt(noise.variances[at])),
    0,
  );
  return { objective: objectiveOf(goal, outputs), violation };
}

export function leaderOf(evidence: Evidence, goal: Goal): Sample {
  return evidence.history.admitted
    .map((sample) => ({ sample, ...standing(evidence, goal, sample.outputs) }))
    .reduce((best, own) => (feasibilityFirst(own, best) < 0 ? own : best)).sample;
}
