import type { Random } from "../numeric/random.js";
import { hasPermutation } from "../problem/permutation.js";
import { evaluationCost, type ProblemShape } from "../problem/problem.js";
import { isBetter, type Quality } from "../problem/quality.js";
import type { Search } from "../problem/search.js";
import type { FrontMember } from "../search/front-archive.js";
import { Ledger } from "../search/ledger.js";
import { defaultOptimizer, type OptimizerId } from "../search/optimizers/index.js";
import type { Population } from "../search/population/population.js";
import type { TechniqueId } from "../search/techniques/index.js";
import { OrderedCatalogues } from "./catalogues.js";
import type { Allowance } from "./polish/allowance.js";

export interface SolverPlan {
  /** The most evaluations, from 1, with the survey's. */
  budget: number;
  random: Random;
  /** The search to run, from a stored plan. Left out, it is `SOLVE_VERSION`. */
  version?: number;
  optimizer?: OptimizerId;
  technique?: TechniqueId;
  /** How many points can be evaluated at once. */
  workers?: number;
  /** Counts the evaluations that were really made, where some points get their values for nothing. */
  meter?(): number;
  /**
   * Surveys the problem with at most `evaluations`, to choose a technique for runs of `runBudget` each. It is not called
   * if `technique` is given, or if the budget is too small for a survey to say anything.
   */
  chooseTechnique?(allowance: { evaluations: number; runBudget: number }): Search<TechniqueId>;
}

export type Stage = "survey" | "evolution" | "polish";

export interface SolveMethod {
  optimizer: OptimizerId;
  /** One that has also had a turn. */
  laterOptimizer?: OptimizerId;
  technique: TechniqueId;
  techniqueFrom: "request" | "survey" | "default";
  /** Runs of the optimiser after the first. */
  restarts: number;
  /** The evaluations of each stage. */
  spent: Record<Stage, number>;
  /** Missing until a defined point has been seen, and for a front, which many stages share. */
  foundBy?: Stage;
}

export interface SolverResult {
  /** Infinity twice, with a `bestPoint` of NaN, until a defined point has been seen. */
  best: Quality;
  bestPoint: Float64Array;
  /** With several objectives. `best` is then the best in the first of them. */
  front?: FrontMember[];
  evaluations: number;
  method: SolveMethod;
}

/** L-SHADE fits its population to any budget, and this technique is the best single choice under most optimisers. */
const DEFAULT_OPTIMIZER = "lshade";
const DEFAULT_TECHNIQUE = "AP-repair";
/**
 * The technique changes a polished result little, so choosing it may cost little. Fewer points give no usable
 * features.
 */
const SURVEY_SHARE = 0.05;
const LEAST_SURVEY = 100;
/**
 * The multiplications that the polish may take: at the outset, and for each evaluation so far beyond its own cost.
 * The first is about a second. The second keeps the algebra in proportion to the evaluations.
 */
const WORK = { first: 1e9, perEvaluation: 2000 };
/** A population whose values agree to this share has converged. The polish finds the later digits far sooner. */
const CONVERGED = 1e-6;

/** Runs the stages of a search on one budget, and keeps account of what each has spent and found. */
export class Stages {
  readonly ledger: Ledger;
  readonly catalogues: OrderedCatalogues;
  readonly method: SolveMethod;
  /** All that is left for the polish. */
  readonly allowance: Allowance;
  /** The stage under way, and where the ledger stood when it was last credited. */
  private stage: Stage = "survey";
  private credited = { spent: 0, best: { objective: Infinity, violation: Infinity } };

  constructor(
    shape: ProblemShape,
    readonly plan: SolverPlan,
  ) {
    this.ledger = new Ledger(shape, plan.budget);
    this.credited.spent = plan.meter?.() ?? 0;
    this.catalogues = new OrderedCatalogues(shape);
    this.allowance = {
      evaluations: () => this.ledger.left,
      work: () => WORK.first + (WORK.perEvaluation + evaluationCost(shape)) * this.ledger.spent,
    };
    this.method = {
      optimizer: plan.optimizer ?? optimizerFor(shape),
      technique: plan.technique ?? DEFAULT_TECHNIQUE,
      techniqueFrom: plan.technique ? "request" : "default",
      restarts: 0,
      spent: { survey: 0, evolution: 0, polish: 0 },
    };
  }

  soFar(): SolverResult {
    const { best, bestPoint, spent, front } = this.ledger;
    return {
      ...structuredClone({ best, bestPoint }),
      ...(front && { front: front.members() }),
      evaluations: spent,
      method: this.methodSoFar(),
    };
  }

  methodSoFar(): SolveMethod {
    this.credit();
    return structuredClone(this.method);
  }

  /** Chooses the technique for a run that will get `runShare` of what is left. */
  *survey(runShare: number): Search<void> {
    const { plan, method } = this;
    const evaluations = Math.floor(SURVEY_SHARE * plan.budget);
    if (plan.technique || !plan.chooseTechnique || evaluations < LEAST_SURVEY) return;
    const runBudget = Math.ceil(runShare * (plan.budget - evaluations));
    method.technique = yield* this.ledger.account(plan.chooseTechnique({ evaluations, runBudget }));
    method.techniqueFrom = "survey";
  }

  /** The search sees the variables of `catalogues.shape`. */
  perform<Result>(stage: Stage, search: Search<Result>): Search<Result> {
    this.credit();
    this.stage = stage;
    return this.ledger.account(this.catalogues.translate(search));
  }

  private credit(): void {
    const { best, front } = this.ledger;
    const spent = this.plan.meter?.() ?? this.ledger.spent;
    this.method.spent[this.stage] += spent - this.credited.spent;
    if (!front && isBetter(best.objective, best.violation, this.credited.best))
      this.method.foundBy = this.stage;
    this.credited = { spent, best: { ...best } };
  }
}

/** Only the GA rearranges a permutation itself, but it is poor at any numbers beside it. */
export function optimizerFor(shape: ProblemShape): OptimizerId {
  const usual = defaultOptimizer(shape);
  return shape.objectives || (hasPermutation(shape.variables) && usual === "ga") ? usual : DEFAULT_OPTIMIZER;
}

export function hasConverged({ objective, violation, parents }: Population): boolean {
  const agree = (values: Float64Array): boolean => {
    for (let at = 1; at < parents; at++)
      if (!(Math.abs(values[at] - values[0]) <= CONVERGED * Math.abs(values[0]))) return false;
    return true;
  };
  return agree(objective) && agree(violation);
}
