import type { Model } from "../../advice/model.js";
import type { PointResult, Recommendation, Session, SessionRequest } from "../../contract/types.js";
import { FRONT_SIZE } from "../../search/front-archive.js";
import type { StoredSession } from "../../store/sessions.js";
import { AskTell } from "../../usecases/black-box/ask-tell.js";
import { readBlackBox } from "../../usecases/black-box/black-box.js";
import type { RequestLimits } from "../../usecases/limits.js";
import { adviceSearch } from "../../usecases/recommend/recommend.js";
import type { SolutionPlan, SurveyChoice } from "../../usecases/solve/plan.js";
import { Solving } from "../../usecases/solve/solving.js";

/** With the results that it was told, this decides every point of a session. As stored. */
export type SessionSetup = Pick<StoredSession, "request" | "plan" | "choice">;

export type SessionStep = Omit<Session, "id" | "expiresAt">;

const BASE_BYTES = 2 ** 19;
/** A search holds about this many copies of its largest batch, of a matrix of derivatives, and of two fronts. */
const COPIES = 8;

/** One session's survey or search, between two batches. */
export class SessionSearch {
  told = 0;
  private readonly search: AskTell<Recommendation> | AskTell<void>;
  private readonly solving?: Solving;
  private readonly dimension: number;
  private readonly constraints: number;
  private readonly frontRows: number;
  private largestBatch = 0;

  /** `model` is asked when a survey ends, and not before. */
  constructor({ request, plan, choice }: SessionSetup, limits: RequestLimits, model: () => Model) {
    const options = JSON.parse(request) as SessionRequest;
    const box = readBlackBox(options, limits);
    this.dimension = box.problem.variables.length;
    this.constraints = box.problem.constraints.length;
    this.frontRows = box.problem.objectives ? 2 * FRONT_SIZE : 0;
    if (plan) {
      const start = { model, choice: (choice ?? undefined) as SurveyChoice | undefined };
      this.solving = new Solving(box, JSON.parse(plan) as SolutionPlan, start);
    }
    this.search = this.solving
      ? new AskTell(box, this.solving.run())
      : new AskTell(box, adviceSearch(box, options, model));
  }

  get choice(): SurveyChoice | undefined {
    return this.solving?.choice;
  }

  /** A generous estimate, since most of a search's memory lies outside the heap, where it cannot be measured. */
  get bytes(): number {
    const rows = this.largestBatch + (this.solving ? this.dimension : 0) + this.frontRows;
    return BASE_BYTES + COPIES * Float64Array.BYTES_PER_ELEMENT * rows * (this.dimension + this.constraints);
  }

  /** Refuses results that do not fit the open batch. */
  check(results: string): void {
    this.search.check(JSON.parse(results) as PointResult[]);
  }

  tell(results: string): void {
    const parsed = JSON.parse(results) as PointResult[];
    this.search.tell(parsed);
    this.largestBatch = Math.max(this.largestBatch, parsed.length);
    this.told++;
  }

  step(): SessionStep {
    const { search, solving } = this;
    if (search.ending) {
      const recommendation = search.ending.result;
      return recommendation ? { recommendation } : { result: solving?.result() };
    }
    const open = { batch: this.told, points: search.ask() };
    return solving ? { ...open, progress: solving.progress, best: solving.glimpse() } : open;
  }

  abandon(): void {
    this.search.abandon();
  }
}
