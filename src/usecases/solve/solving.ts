import { foresee } from "../../advice/advise.js";
import { diagnoseBounds } from "../../advice/diagnostics.js";
import type { Model } from "../../advice/model.js";
import type { SolveResult, Verdict } from "../../contract/types.js";
import { Random } from "../../numeric/random.js";
import { evaluationCost, type Values } from "../../problem/problem.js";
import { relay } from "../../problem/relay.js";
import type { Batch, Search } from "../../problem/search.js";
import { QUICK_PROOF_WORK, THOROUGH_PROOF_WORK } from "../../problem/structure/proof/conflict.js";
import { type SolveSearch, solveSearch } from "../../solver/solve.js";
import type { TechniqueId } from "../../search/techniques/index.js";
import type { Warning } from "../../text/warning.js";
import type { Subject } from "../input/subject.js";
import { resolveTechniques } from "../input/techniques.js";
import { Lookout } from "../lookout.js";
import { profilingSurvey } from "../recommend/profiling-survey.js";
import { CheckedFront } from "./checked-front.js";
import type { SolutionPlan, SurveyChoice } from "./plan.js";
import { reportFront, reportPoint, reportSearch } from "./result.js";

export interface SolvingStart {
  /** Asked for when the survey ends. */
  model: () => Model;
  /** What the survey chose in an earlier attempt. */
  choice?: SurveyChoice;
  /** A verdict of no solution, if there is one already. */
  proof?: Verdict;
  warnings?: readonly Warning[];
  /** How many points of the batch just told were never evaluated, and are given as failed. Any at all end the search. */
  unevaluated?: () => number;
}

/** Evaluations for each variable before a proof is sought: most problems show a feasible point, or a near miss. */
const EFFORT_BEFORE_PROOF = 200;
const SHARE_BEFORE_PROOF = 0.25;
/** The thorough proof waits until the evaluations have cost about as much as it will. */
const WORK_BEFORE_THOROUGH_PROOF = 3e8;
/** What a survey can find that matters to the point as well as to the advice. */
const SURVEY_WARNINGS = ["undefined-points", "badly-scaled"];
/** Enough to show the shape of a front. A session sends them with every batch. */
const POINTS_IN_GLIMPSE = 20;

/** The search for a problem's best point or front, whoever evaluates it. It can be paused, and gives its result at any time. */
export class Solving {
  choice?: SurveyChoice;
  evaluations = 0;
  isComplete = false;
  private readonly lookout: Lookout;
  private readonly front?: CheckedFront;
  private readonly solver: SolveSearch;
  private readonly search: Search<unknown>;
  private readonly warnings: Warning[];
  /** The proofs still to be tried, each after so many evaluations. */
  private readonly proofs: { after: number; work: number }[];
  private step?: IteratorResult<Batch>;

  constructor(
    private readonly subject: Subject,
    private readonly plan: SolutionPlan,
    private readonly start: SolvingStart,
  ) {
    const { problem, formulas } = subject;
    const { given, budget, seed, sampleBudget } = plan;
    this.choice = start.choice;
    this.lookout = new Lookout(subject, start.proof);
    this.solver = solveSearch(problem, {
      ...given,
      budget,
      random: new Random(seed, "solve"),
      ...(sampleBudget !== 0 && { chooseTechnique: (allowance) => this.survey(allowance) }),
    });
    this.front = problem.objectives && new CheckedFront(subject);
    this.search = relay(this.solver, { onTell: (batch, values) => this.note(batch, values) });
    this.warnings = [
      ...subject.warnings,
      ...plan.warnings,
      ...(start.warnings ?? []),
      ...diagnoseBounds(problem.variables),
    ];
    const early = Math.min(EFFORT_BEFORE_PROOF * problem.variables.length, SHARE_BEFORE_PROOF * budget);
    this.proofs = formulas
      ? [
          { after: early, work: QUICK_PROOF_WORK },
          { after: WORK_BEFORE_THOROUGH_PROOF / evaluationCost(problem), work: THOROUGH_PROOF_WORK },
        ]
      : [];
  }

  get progress(): number {
    return this.isComplete ? 1 : this.evaluations / this.plan.budget;
  }

  /** Goes on until it is complete, or until `pauses` says so after a batch. */
  *advance(pauses: () => boolean): Search<void> {
    this.step ??= this.search.next();
    while (!this.step.done) {
      const batch: Batch = this.step.value;
      const values = yield batch;
      const unevaluated = this.start.unevaluated?.() ?? 0;
      this.evaluations += batch.count - unevaluated;
      if (unevaluated > 0) return this.note(batch, values);
      this.step = this.search.next(values);
      if (this.isRefuted()) break;
      if (!this.step.done && pauses()) return;
    }
    this.isComplete = true;
  }

  /** The same in one go, for a driver that does the waiting itself. */
  *run(stops: () => boolean = () => false): Search<void> {
    try {
      yield* this.advance(stops);
    } finally {
      this.close();
    }
  }

  /** Gives back the search's memory. */
  close(): void {
    this.search.return(undefined);
  }

  /** The result for a report of progress, which holds only a few points of a front. */
  glimpse(): SolveResult {
    return this.result(POINTS_IN_GLIMPSE);
  }

  result(mostPoints = Infinity): SolveResult {
    const { subject, lookout, evaluations, isComplete } = this;
    const method = this.solver.method();
    if (this.choice === "default") method.techniqueFrom = "default";
    const written = subject.formulas?.written ?? subject.problem;
    const front = this.front?.points(mostPoints) ?? [];
    return {
      ...(front.length > 0
        ? reportFront(written, front)
        : reportPoint(written, lookout.closest(), lookout.verdict(isComplete ? THOROUGH_PROOF_WORK : 0))),
      evaluations,
      budget: this.plan.budget,
      seed: this.plan.seed,
      complete: isComplete,
      method: reportSearch(method, front.length > 0),
      bounds: subject.bounds,
      warnings: [...this.warnings],
    };
  }

  private note(batch: Batch, values: Required<Values>): void {
    this.lookout.note(batch, values);
    this.front?.note(batch, values);
  }

  private isRefuted(): boolean {
    const [proof] = this.proofs;
    if (!proof || this.evaluations < proof.after) return false;
    this.proofs.shift();
    return this.lookout.verdict(proof.work).status === "infeasible";
  }

  private *survey({
    evaluations,
    runBudget,
  }: {
    evaluations: number;
    runBudget: number;
  }): Search<TechniqueId> {
    const { optimizer, technique, seed, sampleBudget = Infinity } = this.plan;
    const profile = yield* profilingSurvey(this.subject, {
      optimizer,
      seed,
      budget: runBudget,
      sampleBudget: Math.min(evaluations, sampleBudget),
    });
    this.warnings.push(...profile.warnings.filter(({ code }) => SURVEY_WARNINGS.includes(code)));
    if (!this.choice) {
      const techniques = resolveTechniques({ techniques: "all" }, this.subject.problem);
      const { prediction } = foresee(profile, this.start.model(), techniques);
      this.choice = prediction?.untrained.length === 0 ? prediction.ranking[0].technique : "default";
    }
    return this.choice === "default" ? technique : this.choice;
  }
}
