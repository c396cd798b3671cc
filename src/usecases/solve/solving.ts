import type { SolveResult, Verdict } from "../../contract/types.js";
import { evaluationCost } from "../../problem/problem.js";
import type { Batch, Search } from "../../problem/search.js";
import { QUICK_PROOF_WORK, THOROUGH_PROOF_WORK } from "../../problem/structure/proof/conflict.js";
import { proposerSearch } from "../../solver/model-based/proposer-search.js";
import { createProposer } from "../../solver/model-based/proposer.js";
import type { Warning } from "../../text/warning.js";
import type { Subject } from "../input/subject.js";
import { type Chooser, Evolution } from "./evolution.js";
import { Findings } from "./findings.js";
import type { SolutionPlan, SurveyChoice } from "./plan.js";
import { reportModelBased, reportSearch } from "./result.js";

export interface SolvingStart extends Chooser {
  /** A verdict of no solution, if there is one already. */
  proof?: Verdict;
  warnings?: readonly Warning[];
  /** The first point to evaluate. */
  point?: Float64Array;
}

/** Evaluations for each variable before a proof is sought: most problems show a feasible point, or a near miss. */
const EFFORT_BEFORE_PROOF = 200;
/** With a small budget it comes sooner, while a proof can still save most of it. */
const SHARE_BEFORE_PROOF = 0.25;
/** The thorough proof waits until the evaluations have cost about as much as it will. */
const WORK_BEFORE_THOROUGH_PROOF = 3e8;

/** The search for the best point or front of formulas. It can be paused, and gives its result at any time. */
export class Solving {
  isComplete = false;
  private readonly findings: Findings;
  private readonly evolution?: Evolution;
  private readonly search: Search<unknown>;
  /** The proofs still to be tried, each after so many evaluations. */
  private readonly proofs: { after: number; work: number }[];
  private step?: IteratorResult<Batch>;

  constructor(
    subject: Subject,
    private readonly plan: SolutionPlan,
    private readonly start: SolvingStart,
  ) {
    const { problem } = subject;
    const { budget, seed } = plan;
    this.findings = new Findings(subject, plan, start.proof);
    if (plan.strategy === "model-based") {
      const proposer = createProposer({ shape: problem, budget, seed, start: start.point });
      this.search = proposerSearch(proposer, problem, { budget });
    } else {
      this.evolution = new Evolution(subject, plan, start);
      this.search = this.evolution.search(budget, start.point);
    }
    const early = Math.min(EFFORT_BEFORE_PROOF * problem.variables.length, SHARE_BEFORE_PROOF * budget);
    this.proofs = [
      { after: early, work: QUICK_PROOF_WORK },
      { after: WORK_BEFORE_THOROUGH_PROOF / evaluationCost(problem), work: THOROUGH_PROOF_WORK },
    ];
  }

  get choice(): SurveyChoice | undefined {
    return this.evolution?.choice;
  }

  get progress(): number {
    return this.isComplete ? 1 : this.findings.evaluations / this.plan.budget;
  }

  /** Goes on until it is complete, or until `pauses` says so after a batch. */
  *advance(pauses: () => boolean): Search<void> {
    this.step ??= this.search.next();
    while (!this.step.done) {
      const batch: Batch = this.step.value;
      const values = yield batch;
      this.findings.note(batch, values);
      this.step = this.search.next(values);
      if (this.isRefuted()) break;
      if (!this.step.done && pauses()) return;
    }
    this.isComplete = true;
  }

  /** Gives back the search's memory. */
  close(): void {
    this.search.return(undefined);
  }

  glimpse(): SolveResult {
    return this.report(true);
  }

  result(): SolveResult {
    return this.report(false);
  }

  private report(isGlimpse: boolean): SolveResult {
    const { evolution, isComplete } = this;
    return this.findings.result({
      isComplete,
      isGlimpse,
      method: (hasFront) =>
        evolution ? reportSearch(evolution.method(), hasFront) : reportModelBased(hasFront),
      warnings: [...(this.start.warnings ?? []), ...(evolution?.warnings ?? [])],
      proofWork: isComplete ? THOROUGH_PROOF_WORK : 0,
    });
  }

  private isRefuted(): boolean {
    const [proof] = this.proofs;
    if (!proof || this.findings.evaluations < proof.after) return false;
    this.proofs.shift();
    return this.findings.lookout.verdict(proof.work).status === "infeasible";
  }
}
