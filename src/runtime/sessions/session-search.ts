import type { Model } from "../../advice/model.js";
import type { Point, PointResult, Recommendation, Session, SessionRequest } from "../../contract/types.js";
import { FRONT_SIZE } from "../../search/front-archive.js";
import type { StoredBatch, StoredSession } from "../../store/sessions.js";
import { InputError } from "../../text/input-error.js";
import { countOf } from "../../text/wording.js";
import { AskTell } from "../../usecases/black-box/ask-tell.js";
import { readBlackBox } from "../../usecases/black-box/black-box.js";
import type { RequestLimits } from "../../usecases/limits.js";
import { adviceSearch } from "../../usecases/recommend/recommend.js";
import type { SolutionPlan, SurveyChoice } from "../../usecases/solve/plan.js";
import { Memory } from "../../usecases/solve/study/memory.js";
import { Study } from "../../usecases/solve/study/study.js";

/** With the results that it was told, this decides every point of a session. As stored. */
export type SessionSetup = Pick<StoredSession, "request" | "plan" | "choice">;

export type SessionStep = Omit<Session, "id" | "expiresAt">;

const BASE_BYTES = 2 ** 19;
/** A search holds about this many copies of its largest batch, of a matrix of derivatives, and of two fronts. */
const COPIES = 8;

/** One session's survey or search, between two requests. */
export class SessionSearch {
  /** How many stored batches it has heard. */
  told = 0;
  private readonly search: AskTell<Recommendation> | Study;
  private largestBatch = 0;
  private evaluations = 0;

  /** `model` is asked whenever a survey could end, and not before. */
  constructor({ request, plan, choice }: SessionSetup, limits: RequestLimits, model: () => Model) {
    const options = JSON.parse(request) as SessionRequest;
    if (plan) {
      const stored = {
        plan: JSON.parse(plan) as SolutionPlan,
        choice: (choice ?? undefined) as SurveyChoice | undefined,
      };
      this.search = new Study(options, { limits, model, ...stored });
    } else {
      const box = readBlackBox(options, limits);
      this.search = new AskTell(box, adviceSearch(box, options, model));
    }
  }

  get choice(): SurveyChoice | undefined {
    return this.search instanceof Study ? this.search.choice : undefined;
  }

  /** A generous estimate, since most of a search's memory lies outside the heap, where it cannot be measured. */
  get bytes(): number {
    const { search } = this;
    const { variables, constraints, objectives } = search.box.problem;
    let rows = this.largestBatch + (objectives ? 2 * FRONT_SIZE : 0);
    let remembered = 0;
    if (search instanceof Study) {
      // The models keep every point, and the evolution only their values.
      rows += variables.length + (search.hasBatches ? 0 : this.evaluations);
      if (search.hasBatches) remembered = Memory.bytesFor(search.box.problem, this.evaluations);
    }
    const numbers = COPIES * rows * (variables.length + constraints.length);
    return BASE_BYTES + remembered + Float64Array.BYTES_PER_ELEMENT * numbers;
  }

  /** Refuses results that do not fit, and gives them with their points. Those that name none are for the open points. */
  check(batch: StoredBatch): StoredBatch {
    const { points, results } = this.read(batch);
    const open =
      this.search instanceof Study
        ? undefined
        : new Set(this.search.open.map((point) => JSON.stringify(point)));
    points.forEach((point, place) => {
      this.search.read(point, results[place], place);
      if (open?.has(JSON.stringify(point)) === false)
        throw new InputError("is not one of the open points, and a survey takes no others", {
          field: `points[${place}]`,
        });
    });
    return { points: JSON.stringify(points), results: batch.results };
  }

  tell(batch: StoredBatch): void {
    // Replayed under another model, a survey may end before the batches that it was once told.
    if (this.search instanceof Study || !this.search.ending) {
      const { points, results } = this.read(batch);
      points.forEach((point, place) => this.search.tell(point, results[place], place));
      this.evaluations += points.length;
    }
    this.told++;
  }

  /** Says which points the clients have been given, since a replay asks for none and might ask for others. */
  reopen(points: string): void {
    this.search.reopen(JSON.parse(points) as Point[]);
  }

  step(): SessionStep {
    const { search } = this;
    const open = { batch: this.told, points: this.fillOpen() };
    if (!(search instanceof Study)) return search.ending ? { recommendation: search.ending.result } : open;
    return search.isComplete
      ? { result: search.result() }
      : { ...open, progress: search.progress, best: search.glimpse() };
  }

  abandon(): void {
    this.search.abandon();
  }

  private fillOpen(): Point[] {
    this.search.ask();
    const points = this.search.open;
    this.largestBatch = Math.max(this.largestBatch, points.length);
    return points;
  }

  private read(batch: StoredBatch): { points: Point[]; results: PointResult[] } {
    const points = batch.points === null ? this.fillOpen() : (JSON.parse(batch.points) as Point[]);
    const results = JSON.parse(batch.results) as PointResult[];
    if (results.length === points.length) return { points, results };
    throw new InputError(
      `the batch has ${countOf(points.length, "point")}, but there are ${countOf(results.length, "result")}`,
      { field: "results" },
    );
  }
}
