import { foresee } from "../../advice/advise.js";
import type { Model } from "../../advice/model.js";
import { Random } from "../../numeric/random.js";
import type { Search } from "../../problem/search.js";
import type { TechniqueId } from "../../search/techniques/index.js";
import { descentFrom } from "../../solver/descent-from.js";
import { LogScales } from "../../solver/log-scales.js";
import { type SolveSearch, solveSearch } from "../../solver/solve.js";
import type { SolveMethod, SolverPlan } from "../../solver/stages.js";
import type { Warning } from "../../text/warning.js";
import type { Subject } from "../input/subject.js";
import { resolveTechniques } from "../input/techniques.js";
import { profilingSurvey } from "../recommend/profiling-survey.js";
import type { SolutionPlan, SurveyChoice } from "./plan.js";

export interface Chooser {
  /** Asked for when the survey ends. */
  model: () => Model;
  /** What the survey chose in an earlier attempt. */
  choice?: SurveyChoice;
}

/** What a survey can find that matters to the point as well as to the advice. */
const SURVEY_WARNINGS = ["undefined-points", "badly-scaled"];
/** The most that the descent from a start may take, so that a poor start does not decide the result. */
const DESCENT_SHARE = 0.5;

/** The search for large budgets: a survey that chooses a technique, and then evolution and polish in turns. */
export class Evolution {
  choice?: SurveyChoice;
  readonly warnings: Warning[] = [];
  private readonly scales: LogScales;
  private readonly finished: SolveMethod[] = [];
  private current?: SolveSearch;
  private hasSurveyed = false;

  constructor(
    private readonly subject: Subject,
    private readonly plan: SolutionPlan,
    private readonly chooser: Chooser,
    private readonly evaluator: Pick<SolverPlan, "workers" | "meter"> = {},
  ) {
    this.choice = chooser.choice;
    this.scales = new LogScales(subject.problem);
  }

  /** Spends `budget`. A search that follows `earlier` evaluations takes other random numbers than the first. */
  *search(budget: number, start?: Float64Array, earlier = 0): Search<void> {
    const { scales } = this;
    const plan = this.solverPlan(budget, earlier);
    if (start) {
      const share = { ...plan, budget: Math.ceil(DESCENT_SHARE * budget) };
      const descent = descentFrom(scales.coordinatesOf(start), scales.shape, share);
      this.begin(descent);
      budget -= (yield* scales.translate(descent, start)).evaluations;
    }
    if (budget === 0) return;
    const surveys = this.plan.sampleBudget !== 0 && !this.hasSurveyed;
    const solver = solveSearch(scales.shape, {
      ...plan,
      budget,
      ...(surveys && { chooseTechnique: (allowance) => this.survey(allowance) }),
    });
    this.begin(solver);
    yield* scales.translate(solver);
  }

  /** Of all its searches together. Where there were several, none of them knows which stage found the best point. */
  method(): SolveMethod {
    const method = (this.current ?? solveSearch(this.scales.shape, this.solverPlan(1, 0))).method();
    for (const { spent, restarts } of this.finished) {
      delete method.foundBy;
      method.restarts += restarts;
      for (const stage of ["survey", "evolution", "polish"] as const) method.spent[stage] += spent[stage];
    }
    if (this.hasSurveyed) method.techniqueFrom = "survey";
    if (this.choice === "default") method.techniqueFrom = "default";
    return method;
  }

  private begin(part: SolveSearch): void {
    if (this.current) this.finished.push(this.current.method());
    this.current = part;
  }

  private solverPlan(budget: number, earlier: number): SolverPlan {
    const { given, seed, versions } = this.plan;
    const random = earlier === 0 ? new Random(seed, "solve") : new Random(seed, "solve", earlier);
    return {
      ...given,
      ...this.evaluator,
      budget,
      random,
      version: versions.solve,
      ...(this.hasSurveyed && { technique: this.chosen() }),
    };
  }

  private chosen(): TechniqueId {
    return !this.choice || this.choice === "default" ? this.plan.technique : this.choice;
  }

  private *survey(allowance: { evaluations: number; runBudget: number }): Search<TechniqueId> {
    const { optimizer, seed, sampleBudget = Infinity } = this.plan;
    const { shape } = this.scales;
    // The formulas do not hold for logarithms.
    const isScaled = shape !== this.subject.problem;
    const subject = isScaled ? { ...this.subject, problem: shape, formulas: undefined } : this.subject;
    const profile = yield* profilingSurvey(subject, {
      optimizer,
      seed,
      budget: allowance.runBudget,
      sampleBudget: Math.min(allowance.evaluations, sampleBudget),
    });
    this.warnings.push(...profile.warnings.filter(({ code }) => SURVEY_WARNINGS.includes(code)));
    if (!this.choice) {
      const techniques = resolveTechniques({ techniques: "all" }, shape);
      const { prediction } = foresee(profile, this.chooser.model(), techniques);
      this.choice = prediction?.untrained.length === 0 ? prediction.ranking[0].technique : "default";
    }
    this.hasSurveyed = true;
    return this.chosen();
  }
}
