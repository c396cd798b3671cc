import type { ProblemShape, Values } from "../problem/problem.js";
import { isBetter, type Quality } from "../problem/quality.js";
import { relay } from "../problem/relay.js";
import type { Batch, Search } from "../problem/search.js";
import { FrontArchive } from "./front-archive.js";
import type { CurvePoint } from "./run.js";

/** Counts a search's evaluations against its budget, and keeps the best point among them, and any front. */
export class Ledger {
  spent = 0;
  readonly best: Quality = { objective: Infinity, violation: Infinity };
  /** NaN until a defined point has been seen. */
  readonly bestPoint: Float64Array;
  readonly curve: CurvePoint[] = [];
  /** Present with several objectives. */
  readonly front?: FrontArchive;
  private readonly dimension: number;

  /** `checkpoints` are the ascending counts of evaluations at which the curve notes the best point. */
  constructor(
    shape: ProblemShape,
    readonly total: number,
    private readonly checkpoints: readonly number[] = [],
  ) {
    this.dimension = shape.variables.length;
    this.bestPoint = new Float64Array(this.dimension).fill(NaN);
    this.front = shape.objectives && new FrontArchive(shape);
  }

  get left(): number {
    return this.total - this.spent;
  }

  /** Passes on every batch of the search, and enters its values before the search is told them. */
  account<Result>(search: Search<Result>): Search<Result> {
    return relay(search, {
      onAsk: (batch) => {
        if (batch.count <= this.left) return batch;
        throw new Error(`a search asked for ${batch.count} evaluations with ${this.left} left`);
      },
      onTell: (batch, values) => this.enter(batch, values),
    });
  }

  private enter(batch: Batch, values: Required<Values>): void {
    this.front?.enter(batch, values);
    const { points, count } = batch;
    const { best, bestPoint, checkpoints, curve, dimension } = this;
    for (let from = 0; from < count;) {
      const checkpoint = curve.length < checkpoints.length ? checkpoints[curve.length] : Infinity;
      const end = Math.min(count, checkpoint - this.spent);
      const winner = improve(best, values, from, end);
      for (let index = 0; winner >= 0 && index < dimension; index++)
        bestPoint[index] = points[winner * dimension + index];
      if (this.spent + end === checkpoint) curve.push({ evaluations: checkpoint, ...best });
      from = end;
    }
    this.spent += count;
  }
}

/** Lowers `best` to the best of the values from `from` up to `end`; returns that one's index, or −1. */
export function improve(best: Quality, { objective, violation }: Values, from: number, end: number): number {
  let winner = -1;
  for (let index = from; index < end; index++) {
    if (!isBetter(objective[index], violation[index], best)) continue;
    best.objective = objective[index];
    best.violation = violation[index];
    winner = index;
  }
  return winner;
}
