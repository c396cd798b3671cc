import type { Model } from "../../../advice/model.js";
import type { Point, PointResult, SessionRequest, SolveResult } from "../../../contract/types.js";
import type { EvaluatedPoint } from "../../../problem/evaluated-point.js";
import type { ProblemLimits } from "../../../problem/limits.js";
import { InputError } from "../../../text/input-error.js";
import type { Warning } from "../../../text/warning.js";
import { countOf } from "../../../text/wording.js";
import { Exchange } from "../../black-box/ask-tell.js";
import { type BlackBox, readBlackBox } from "../../black-box/black-box.js";
import { hasCounts, showsCounts, withCounts } from "../../black-box/counts.js";
import { readResult } from "../../black-box/read-result.js";
import { fromUserPoint } from "../../input/points.js";
import { planForBlackBox, type SolutionPlan, type SurveyChoice } from "../plan.js";
import { findMisfit, readStart } from "../start.js";
import { type History, readHistory } from "./history.js";
import { type Entry, Journal, type JournalFile } from "./journal.js";
import { type Earlier, Pursuit } from "./pursuit.js";

export interface StudySetup {
  limits: ProblemLimits;
  model: () => Model;
  /** The plan and the survey's choice of a study that was begun earlier. */
  plan?: SolutionPlan;
  choice?: SurveyChoice;
  journal?: JournalFile;
  journalNote?: unknown;
  /** Takes the counts that the description lacks from the first result, and not as none. */
  learnsCounts?: boolean;
}

/**
 * Solves a black box by `ask` and `tell`, for the command, the library, sessions and the engine alike. Results come one
 * at a time and in any order. The same results in the same order lead to the same points.
 */
export class Study {
  plan!: SolutionPlan;
  private exchange!: Exchange<Pursuit>;
  private readonly journal?: Journal;
  private readonly history?: History;
  /** The entries of this process, for as long as the counts are unknown. Once they are known, the search begins again. */
  private provisional?: Entry[];
  private leftOut = 0;

  /** Refuses all that it can before the first evaluation. */
  constructor(
    private readonly request: SessionRequest,
    private readonly setup: StudySetup,
  ) {
    const box = readBlackBox(request, setup.limits);
    this.journal = setup.journal && new Journal(setup.journal, box, setup.journalNote);
    if (request.history !== undefined) this.history = readHistory(request.history, box, setup.limits);
    if (!setup.learnsCounts || hasCounts(request)) {
      this.begin(box);
      return;
    }
    const own = this.journal?.entries.find(({ result }) => showsCounts(result));
    const example = own ?? this.history?.entries.find(({ result }) => showsCounts(result));
    this.provisional = own ? undefined : [];
    this.begin(example ? this.boxFor(example.result) : box);
  }

  get box(): BlackBox {
    return this.exchange.box;
  }

  get choice(): SurveyChoice | undefined {
    return this.exchange.source.choice;
  }

  /** The points that are handed out, and have no result yet. */
  get open(): Point[] {
    return this.exchange.open;
  }

  /** Whether the search has whole batches ready. Otherwise each point is better for knowing all results before it. */
  get hasBatches(): boolean {
    return this.exchange.source.hasBatches;
  }

  get isComplete(): boolean {
    return this.exchange.source.hasEnded && this.exchange.openCount === 0;
  }

  get progress(): number {
    return this.isComplete ? 1 : Math.min(1, this.exchange.source.evaluations / this.plan.budget);
  }

  /**
   * Up to `count` more points; by default, as many as make `batchSize` open. There are fewer if the search must first
   * hear of those that are open. If there are none and none is open, the study is complete.
   */
  ask(count?: number): Point[] {
    const width = this.plan.batchSize ?? (this.hasBatches ? Infinity : 1);
    return this.exchange.ask(count ?? width - this.exchange.openCount);
  }

  /** Refuses a point or a result that does not fit, and changes nothing. `place` is theirs in a list. */
  read(point: Point, result: PointResult, place?: number): EvaluatedPoint {
    return this.exchange.read(point, result, place);
  }

  /** Takes any point, handed out or not, for one evaluation of the budget. A faulty result changes nothing. */
  tell(point: Point, result: PointResult, place?: number): void {
    this.enter({ point, result }, place);
  }

  /** For a point that may not be evaluated. It costs no budget, and the search keeps away from it. */
  reject(point: Point): void {
    this.enter({ point, result: null, isRejected: true });
  }

  /** After a restart, says which points are still being evaluated. */
  reopen(points: readonly Point[]): void {
    this.exchange.reopen(points);
  }

  /** The result for a report of progress. */
  glimpse(): SolveResult {
    return this.exchange.source.result(this.isComplete, true, this.warnings());
  }

  result(): SolveResult {
    return this.exchange.source.result(this.isComplete, false, this.warnings());
  }

  /** Gives back the search's memory. */
  abandon(): void {
    this.exchange.source.abandon();
  }

  private enter(entry: Entry, place?: number): void {
    const { provisional } = this;
    if (provisional && showsCounts(entry.result)) return this.beginAgain(entry, provisional);
    // Until the counts are known, a failed point's other values cannot be placed.
    const evaluated = this.read(entry.point, provisional ? null : entry.result, place);
    this.journal?.append(entry);
    provisional?.push(entry);
    this.pass(evaluated, entry);
  }

  private pass(evaluated: EvaluatedPoint, { isRejected }: Entry): void {
    const { exchange } = this;
    if (isRejected) exchange.source.reject(exchange.close(evaluated));
    else exchange.source.tell(exchange.close(evaluated));
  }

  private beginAgain(entry: Entry, failed: readonly Entry[]): void {
    const box = this.boxFor(entry.result);
    const evaluated = evaluatedIn(box, entry);
    const { open } = this;
    // It is paid for, so it is kept even if the history now turns out not to fit.
    this.journal?.append(entry);
    this.abandon();
    this.provisional = undefined;
    this.begin(box);
    for (const earlier of failed) this.pass(evaluatedIn(box, earlier), earlier);
    this.reopen(open);
    this.pass(evaluated, entry);
  }

  private boxFor(result: PointResult): BlackBox {
    return readBlackBox(withCounts(this.request, [result]), this.setup.limits);
  }

  private begin(box: BlackBox): void {
    const { request, setup, journal } = this;
    this.plan = setup.plan ?? planForBlackBox(box.problem, request, setup.model());
    const { budget, seed, given, sampleBudget, noisy, versions, batchSize } = this.plan;
    const history = this.earlierInHistory(box);
    const settings = { budget, seed, ...given, sampleBudget, noisy, start: request.start };
    const entries = journal?.entries ?? [];
    const run = journal?.beginRun(
      { ...settings, history: history.length, search: versions.solve },
      batchSize,
    );
    const { firstEntry: before, workers } = run ?? { firstEntry: 0, workers: batchSize };
    const evaluated = entries.map((entry) => this.fromJournal(box, entry));
    const earlier = entries
      .slice(0, before)
      .map(({ isRejected }, at) => ({ evaluated: evaluated[at], isCounted: !isRejected }));
    const start = request.start && readStart(box.problem.variables, request.start);
    const { model, choice } = setup;
    const pursuit = new Pursuit(box, this.plan, {
      model,
      choice,
      start,
      workers,
      earlier: [...history, ...earlier],
    });
    this.exchange = new Exchange(box, pursuit);
    for (let at = before; at < entries.length; at++) this.pass(evaluated[at], entries[at]);
  }

  private earlierInHistory(box: BlackBox): Earlier[] {
    const { history, provisional } = this;
    if (!history) return [];
    // Without a single result, in the table or from the box, there are no counts to hold it to.
    const isUnsized = provisional && !history.entries.some(({ result }) => showsCounts(result));
    if (!isUnsized) history.requireFit(box);
    const usable = history.entries
      .map((entry) => evaluatedIn(box, isUnsized ? { ...entry, result: null } : entry))
      .filter(({ point }) => !findMisfit(box.problem.variables, point));
    this.leftOut = history.incomplete + history.entries.length - usable.length;
    return usable.map((evaluated) => ({ evaluated, isCounted: false }));
  }

  private fromJournal(box: BlackBox, entry: Entry): EvaluatedPoint {
    try {
      return evaluatedIn(box, this.provisional ? { ...entry, result: null } : entry);
    } catch (error) {
      throw error instanceof InputError ? this.journal?.refuse(error.message, entry.line) : error;
    }
  }

  private warnings(): Warning[] {
    const message = `${countOf(this.leftOut, "row of the history was", "rows of the history were")} left out, for a value that is missing or that its variable cannot take.`;
    return this.leftOut > 0 ? [{ code: "history-rows-left-out", message }] : [];
  }
}

function evaluatedIn(box: BlackBox, { point, result }: Entry): EvaluatedPoint {
  return readResult(box, new Float64Array(fromUserPoint(box.problem.variables, point, "point")), result);
}
