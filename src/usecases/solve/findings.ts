import { diagnoseBounds } from "../../advice/diagnostics.js";
import type { Schemas, SolveResult, Verdict } from "../../contract/types.js";
import { orientObjective, type Values } from "../../problem/problem.js";
import { isBetter, type Quality } from "../../problem/quality.js";
import type { Batch } from "../../problem/search.js";
import type { Warning } from "../../text/warning.js";
import type { Subject } from "../input/subject.js";
import { Lookout } from "../lookout.js";
import { CheckedFront } from "./checked-front.js";
import type { SolutionPlan } from "./plan.js";
import { reportFront, reportPoint } from "./result.js";

/** How the work stands, beside what it has found. */
export interface Standing {
  isComplete: boolean;
  method: (hasFront: boolean) => Schemas["SolveMethod"];
  warnings: readonly Warning[];
  /** The most that may go on a proof that there is no solution. */
  proofWork?: number;
  /** For a report of progress, which has no history and only a few points of a front. */
  isGlimpse: boolean;
}

/** Enough to show the shape of a front. A session sends them with every batch. */
const POINTS_IN_GLIMPSE = 20;
/** Enough for a plot. */
const MOST_GAINS = 200;

/** What the evaluations of a problem have shown, whichever search asked for them. */
export class Findings {
  evaluations = 0;
  readonly lookout: Lookout;
  private readonly front?: CheckedFront;
  /** The evaluations that gave a better point. The last one is always kept. */
  private gains: (Quality & { evaluations: number })[] = [];
  private gainCount = 0;
  /** Of so many gains in a row, one is kept. */
  private stride = 1;

  /** `proof` is a verdict of no solution, if there is one already. */
  constructor(
    private readonly subject: Subject,
    private readonly plan: SolutionPlan,
    proof?: Verdict,
  ) {
    this.lookout = new Lookout(subject, proof);
    this.front = subject.problem.objectives && new CheckedFront(subject);
  }

  /** Points that are `free` were evaluated before this work, and do not count. */
  note(batch: Batch, values: Required<Values>, { free = false } = {}): void {
    const { objective, violation } = values;
    let best: Quality = this.lookout.best;
    for (let at = 0; at < batch.count; at++) {
      if (!isBetter(objective[at], violation[at], best)) continue;
      best = { objective: objective[at], violation: violation[at] };
      this.noteGain(best, free ? this.evaluations : this.evaluations + at + 1);
    }
    if (!free) this.evaluations += batch.count;
    this.lookout.note(batch, values);
    this.front?.note(batch, values);
  }

  result({ isComplete, method, warnings, proofWork = 0, isGlimpse }: Standing): SolveResult {
    const { subject, plan, lookout, evaluations } = this;
    const written = subject.formulas?.written ?? subject.problem;
    const front = this.front?.points(isGlimpse ? POINTS_IN_GLIMPSE : Infinity) ?? [];
    return {
      ...(front.length > 0
        ? reportFront(written, front)
        : reportPoint(written, lookout.closest(), lookout.verdict(proofWork))),
      evaluations,
      budget: plan.budget,
      seed: plan.seed,
      complete: isComplete,
      method: method(front.length > 0),
      ...(!isGlimpse && { history: this.history() }),
      bounds: subject.bounds,
      warnings: [
        ...subject.warnings,
        ...plan.warnings,
        ...diagnoseBounds(subject.problem.variables),
        ...warnings,
      ],
    };
  }

  private history(): SolveResult["history"] {
    return this.gains.map(({ evaluations, objective, violation }) => ({
      evaluations,
      objective: orientObjective(this.subject.problem, objective) + 0,
      violation,
    }));
  }

  private noteGain(best: Quality, evaluations: number): void {
    if (this.gains.at(-1)?.evaluations === evaluations) {
      this.gains[this.gains.length - 1] = { ...best, evaluations };
      return;
    }
    if (this.gainCount > 0 && (this.gainCount - 1) % this.stride !== 0) this.gains.pop();
    if (this.gains.length === MOST_GAINS) {
      this.gains = this.gains.filter((_, at) => at % 2 === 0);
      this.stride *= 2;
    }
    this.gains.push({ ...best, evaluations });
    this.gainCount++;
  }
}
