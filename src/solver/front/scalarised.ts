import { objectiveColumns, objectiveCount, objectivesAt } from "../../problem/objectives.js";
import { createDetailedValues, type ProblemShape, type Values } from "../../problem/problem.js";
import type { Quality } from "../../problem/quality.js";
import type { Batch, Search } from "../../problem/search.js";
import { storePoint } from "../../problem/violation.js";
import { improve } from "../../search/ledger.js";
import { clamp } from "../starts.js";

export interface Member {
  point: Float64Array;
  /** Minimised. */
  objectives: number[];
}

const NOTHING: Quality = { objective: Infinity, violation: Infinity };

/** One objective made of several: their weighted sum, with a limit on some of them (Haimes et al. 1971). */
export interface Aim {
  /** Each objective is measured from `ideal`, in units of `range`. */
  ideal: readonly number[];
  range: readonly number[];
  weights: readonly number[];
  /** In those units; Infinity for none. */
  limits: readonly number[];
  /** Whether the problem's own constraints are left out. */
  isRelaxed?: boolean;
}

/** Shows a problem with several objectives to a search for one. Each objective's limit is one more constraint. */
export class Scalarised {
  readonly shape: ProblemShape;
  /** For each of the problem's constraints, a value that meets it. */
  private readonly harmless: Float64Array;
  /** The point that has met the latest aim best, of those that meet the problem's own constraints. */
  best?: Member;
  private bestQuality: Quality = NOTHING;
  private values = createDetailedValues(0, 0);

  constructor(several: ProblemShape) {
    const limits = Array.from({ length: objectiveCount(several) }, (_, at) => ({
      name: `limit ${at + 1}`,
      lower: -Infinity,
      upper: 0,
    }));
    this.shape = { ...several, objectives: undefined, constraints: [...several.constraints, ...limits] };
    this.harmless = Float64Array.from(several.constraints, (constraint) => clamp(constraint, 0));
  }

  /** Passes on the batches of a search on `shape`, and tells it their values under the aim. */
  *pursue<Result>(aim: Aim, search: Search<Result>): Search<Result> {
    [this.best, this.bestQuality] = [undefined, { ...NOTHING }];
    try {
      let step = search.next();
      while (!step.done) step = search.next(this.translate(aim, step.value, yield step.value));
      return step.value;
    } finally {
      search.return(undefined as Result);
    }
  }

  private translate(
    aim: Aim,
    { points, count, skipsBodies }: Batch,
    told: Required<Values>,
  ): Required<Values> {
    const [own, width] = [this.harmless.length, this.shape.constraints.length];
    if (count > this.values.objective.length) this.values = createDetailedValues(count, width);
    const { bodies } = this.values;
    const columns = objectiveColumns(told);
    for (let index = 0; index < count; index++) {
      let sum = 0;
      let excess = aim.isRelaxed ? 0 : told.violation[index];
      for (let at = 0; at < columns.length; at++) {
        const value = (columns[at][index] - aim.ideal[at]) / aim.range[at];
        const over = aim.limits[at] < Infinity ? value - aim.limits[at] : 0;
        sum += aim.weights[at] * value;
        excess += Math.max(0, over) / width;
        bodies[index * width + own + at] = over;
      }
      storePoint(this.values, index, sum, excess);
      for (let row = 0; row < own && !skipsBodies; row++)
        bodies[index * width + row] = aim.isRelaxed ? this.harmless[row] : told.bodies[index * own + row];
    }
    const winner = improve(this.bestQuality, this.values, 0, count);
    if (winner >= 0 && told.violation[winner] === 0) {
      const { length } = this.shape.variables;
      this.best = {
        point: points.slice(winner * length, (winner + 1) * length),
        objectives: objectivesAt(told, winner),
      };
    }
    return this.values;
  }
}

/** How a feasible point fares under an aim, from its objectives in the aim's units. */
export function judge({ weights, limits }: Aim, scaled: readonly number[]): Quality {
  return {
    objective: scaled.reduce((sum, value, at) => sum + weights[at] * value, 0),
    violation: scaled.some((value, at) => value > limits[at]) ? Infinity : 0,
  };
}
