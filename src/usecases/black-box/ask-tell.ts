import type { Point, PointResult } from "../../contract/types.js";
import { type EvaluatedPoint, isSamePoint } from "../../problem/evaluated-point.js";
import type { Search } from "../../problem/search.js";
import { fromUserPoint, toUserPoint } from "../input/points.js";
import type { BlackBox } from "./black-box.js";
import type { PointSource } from "./point-source.js";
import { readResult } from "./read-result.js";
import { Unbatched } from "./unbatched.js";

/** A source of points in users' terms: it hands them out, and takes their results one at a time and in any order. */
export class Exchange<Source extends PointSource = PointSource> {
  private pending: Float64Array[] = [];

  constructor(
    readonly box: BlackBox,
    readonly source: Source,
  ) {}

  /** The points that are handed out, and have no result yet. */
  get open(): Point[] {
    return this.pending.map((point) => toUserPoint(this.box.problem.variables, point));
  }

  get openCount(): number {
    return this.pending.length;
  }

  /** Up to `count` more points. There are fewer if the search must first hear of those that are open, or has ended. */
  ask(count = Infinity): Point[] {
    const points: Point[] = [];
    while (points.length < count) {
      const point = this.source.propose(this.pending);
      if (!point) break;
      this.pending.push(point);
      points.push(toUserPoint(this.box.problem.variables, point));
    }
    return points;
  }

  tell(point: Point, result: PointResult, place?: number): void {
    this.source.tell(this.close(this.read(point, result, place)));
  }

  /** Refuses a point or a result that does not fit the box, and changes nothing. `place` is theirs in a list. */
  read(point: Point, result: PointResult, place?: number): EvaluatedPoint {
    const [pointField, resultField] =
      place === undefined ? ["point", "result"] : [`points[${place}]`, `results[${place}]`];
    return readResult(this.box, this.readPoint(point, pointField), result, resultField);
  }

  /** Takes the point off those that are open. */
  close(evaluated: EvaluatedPoint): EvaluatedPoint {
    const at = this.pending.findIndex((point) => isSamePoint(point, evaluated.point));
    if (at === 0) this.pending.shift();
    else if (at > 0) this.pending.splice(at, 1);
    return evaluated;
  }

  /** After a restart, says which points are still being evaluated. */
  reopen(points: readonly Point[]): void {
    this.pending = points.map((point) => this.readPoint(point, "point"));
    this.source.reopen?.(this.pending);
  }

  private readPoint(point: Point, field: string): Float64Array {
    return new Float64Array(fromUserPoint(this.box.problem.variables, point, field));
  }
}

/** The exchange for a search that ends with a result of its own, such as a survey or a run of a comparison. */
export class AskTell<Result> extends Exchange<Unbatched<Result>> {
  constructor(box: BlackBox, search: Search<Result>) {
    super(box, new Unbatched(box, search));
  }

  /** Undefined until the last point has been told. */
  get ending(): { result: Result } | undefined {
    return this.source.ending;
  }

  tellAll(points: readonly Point[], results: readonly PointResult[]): void {
    points.forEach((point, place) => this.tell(point, results[place], place));
  }

  abandon(): void {
    this.source.abandon();
  }
}
