import { type EvaluatedPoint, isSamePoint } from "../../problem/evaluated-point.js";
import { objectiveCount } from "../../problem/objectives.js";
import { createDetailedValues, type Values } from "../../problem/problem.js";
import type { Batch, Search } from "../../problem/search.js";
import type { BlackBox } from "./black-box.js";
import { fingerprintOf } from "./fingerprint.js";
import { type PointSource, storeEvaluated } from "./point-source.js";
import { readResult } from "./read-result.js";

/** A point of the open batch that has no values yet. */
interface Slot {
  /** Its places in the batch. */
  indices: number[];
  point: Float64Array;
  isHandedOut: boolean;
}

/**
 * Any search as a source of single points. It goes on once its whole batch has been told. A point that breaks the
 * known constraints is moved to where they hold, and the search is given the values found there.
 */
export class Unbatched<Result> implements PointSource {
  /** Undefined until the last batch has been told. */
  ending?: { result: Result };
  private slots: Slot[] = [];
  /** Every slot before this one is handed out. */
  private cursor = 0;
  private values: Required<Values>;

  /** `recall` gives the values of a point that need not be evaluated again. With it, a batch has no point twice either. */
  constructor(
    private readonly box: BlackBox,
    private readonly search: Search<Result>,
    private readonly recall?: (point: Float64Array) => EvaluatedPoint | undefined,
  ) {
    this.values = this.roomFor(0);
    this.advance();
  }

  propose(): Float64Array | undefined {
    const { slots } = this;
    while (slots[this.cursor]?.isHandedOut) this.cursor++;
    if (this.cursor === slots.length) return undefined;
    slots[this.cursor].isHandedOut = true;
    return slots[this.cursor].point;
  }

  /** A point that the search has not asked for is of no use to it. */
  tell(evaluated: EvaluatedPoint): void {
    const at = this.slots.findIndex(({ point }) => isSamePoint(point, evaluated.point));
    if (at < 0) return;
    for (const index of this.slots[at].indices) storeEvaluated(this.values, index, evaluated);
    if (at === 0) this.slots.shift();
    else this.slots.splice(at, 1);
    if (at < this.cursor) this.cursor--;
    this.advance();
  }

  reopen(pending: readonly Float64Array[]): void {
    this.cursor = 0;
    for (const slot of this.slots) slot.isHandedOut = false;
    for (const point of pending) {
      const slot = this.slots.find((slot) => !slot.isHandedOut && isSamePoint(slot.point, point));
      if (slot) slot.isHandedOut = true;
    }
  }

  /** Lets a search that is left unfinished give back its memory. */
  abandon(): void {
    this.search.return(undefined as Result);
  }

  private advance(): void {
    while (this.slots.length === 0 && !this.ending) {
      const step = this.search.next(this.values);
      if (step.done) this.ending = { result: step.value };
      else this.open(step.value);
    }
  }

  private open({ points, count }: Batch): void {
    const { box } = this;
    const dimension = box.problem.variables.length;
    if (count > this.values.objective.length) this.values = this.roomFor(count);
    const byKey = new Map<number, Slot>();
    for (let index = 0; index < count; index++) {
      const asked = points.slice(index * dimension, (index + 1) * dimension);
      const point = box.known ? box.known.place(asked) : asked;
      const free = point ? this.recall?.(point) : readResult(box, asked, null);
      if (free) storeEvaluated(this.values, index, free);
      else if (point) {
        const key = this.recall ? fingerprintOf(point) : index;
        const slot = byKey.get(key) ?? { indices: [], point, isHandedOut: false };
        if (slot.indices.push(index) === 1) this.slots.push(slot);
        byKey.set(key, slot);
      }
    }
  }

  private roomFor(count: number): Required<Values> {
    const { problem } = this.box;
    return createDetailedValues(count, problem.constraints.length, objectiveCount(problem));
  }
}
