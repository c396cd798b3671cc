import type { EvaluatedPoint } from "../../../problem/evaluated-point.js";
import { objectiveCount } from "../../../problem/objectives.js";
import type { ProblemShape } from "../../../problem/problem.js";
import { fingerprintOf } from "../../black-box/fingerprint.js";

/** That is some 600,000 points with a few constraints, far more than a simulator that is dear can give. */
const MOST_BYTES = 2 ** 26;
/** What an entry of a map takes. */
const BYTES_PER_KEY = 64;

/** The values of the points that have been evaluated. When it is full, it forgets the oldest. */
export class Memory {
  /** By a point's fingerprint, where its row begins. */
  private readonly starts = new Map<number, number>();
  /** Each has the fingerprint, the violation, the objectives and the bodies. */
  private rows: Float64Array;
  private readonly width: number;
  private readonly capacity: number;
  private added = 0;

  constructor(
    private readonly shape: ProblemShape,
    mostBytes = MOST_BYTES,
  ) {
    this.width = widthOf(shape);
    this.capacity = Math.ceil(mostBytes / bytesPerPoint(shape));
    this.rows = new Float64Array(this.width);
  }

  /** About what it holds after so many points. */
  static bytesFor(shape: ProblemShape, count: number): number {
    return Math.min(MOST_BYTES, count * bytesPerPoint(shape));
  }

  /** A point keeps the first values that it gave. */
  add({ point, objective, objectives = [objective], violation, bodies }: EvaluatedPoint): void {
    const { starts, width, capacity } = this;
    const key = fingerprintOf(point);
    if (starts.has(key)) return;
    const start = width * (this.added % capacity);
    if (this.added++ >= capacity) starts.delete(this.rows[start]);
    else if (start === this.rows.length) {
      const wider = new Float64Array(Math.min(2 * start, width * capacity));
      wider.set(this.rows);
      this.rows = wider;
    }
    starts.set(key, start);
    this.rows.set([key, violation, ...objectives], start);
    this.rows.set(bodies, start + width - bodies.length);
  }

  recall(point: Float64Array): EvaluatedPoint | undefined {
    const start = this.starts.get(fingerprintOf(point));
    if (start === undefined) return undefined;
    const { rows, shape, width } = this;
    const firstBody = start + width - shape.constraints.length;
    return {
      point,
      violation: rows[start + 1],
      objective: rows[start + 2],
      objectives: shape.objectives && [...rows.subarray(start + 2, firstBody)],
      bodies: rows.slice(firstBody, start + width),
    };
  }
}

function widthOf(shape: ProblemShape): number {
  return 2 + objectiveCount(shape) + shape.constraints.length;
}

function bytesPerPoint(shape: ProblemShape): number {
  return BYTES_PER_KEY + Float64Array.BYTES_PER_ELEMENT * widthOf(shape);
}
