import type { Random } from "../numeric/random.js";
import { hasPermutation } from "../problem/permutation.js";
import { evaluationCost, type ProblemShape } from "../problem/problem.js";
import { isBetter, type Quality } from "../problem/quality.js";
import type { Search } from "../problem/search.js";
import { evolve } from "../search/evolve.js";
import { Ledger } from "../search/ledger.js";
import { defaultOptimizer, type OptimizerId, OPTIMIZERS } from "../search/optimizers/index.js";
import { Polish } from "./polish/polish.js";
import { gainsOn } from "./polish/gains-on.js";
import type { Population } from "../search/population/population.js";
import { TECHNIQUE_BY_ID, type TechniqueId } from "../search/techniques/index.js";
import { OrderedCatalogues } from "./catalogues.js";
import { freshStart, kickedStart } from "./starts.js";

/** Raise it whenever the same seed would give another search, since stored jobs and sessions replay it. */
export const SOLVE_VERSION = 1;

export interface SolverPlan {
  /** The most evaluations, from 1, with the survey's. */
  budget: number;
  random: Random;
  optimizer?: OptimizerId;
  technique?: TechniqueId;
  /**
   * Surveys the problem with at most `evaluations`, to choose a technique for runs of `runBudget` each. It is not called
   * if `technique` is given, or if the budget is too small for a survey to say anything.
   */
  chooseTechnique?(allowance: { evaluations: number; runBudget: number }): Search<TechniqueId>;
}

export type Stage = "survey" | "evolution" | "polish";

export interface SolveMethod {
  optimizer: OptimizerId;
  technique: TechniqueId;
  techniqueFrom: "request" | "survey" | "default";
  /** Runs of the optimiser after the first. */
  restarts: number;
  /** The evaluations of each stage. */
  spent: Record<Stage, number>;
  /** Missing until a defined point has been seen. */
  foundBy?: Stage;
}

export interface SolverResult {
  /** Infinity twice, with a `bestPoint` of NaN, until a defined point has been seen. */
  best: Quality;
  bestPoint: Float64Array;
  evaluations: number;
  method: SolveMethod;
}

/** To end it early, call `return`, which frees its memory, and take `soFar()`. */
export interface SolveSearch extends Search<SolverResult> {
  /** A copy of the result from the batches that it has been told. */
  soFar(): SolverResult;
}

const DEFAULT_OPTIMIZER = "lshade";
const DEFAULT_TECHNIQUE = "AP-repair";
const SURVEY_SHARE = 0.05;
const LEAST_SURVEY = 100;

/** Shares of the budget after the survey. What they leave goes to descents. */
const FIRST_EVOLUTION = 0.25;
/** Repair sees all variables at once, which a block does not, but it takes a few evaluations for each. */
const ROOM_FOR_REPAIR = { perVariable: 5, mostShare: 0.85 };
const FIRST_DESCENTS = 0.25;
const SECOND_EVOLUTION = { ahead: 0.35, behind: 0.1 };
/** Where the descents have used up their algebra, the optimiser takes this share of the rest, and leaves some for its polish. */
const LAST_EVOLUTION = 0.9;
/** A restart needs this share of its phase. */
const LEAST_RESTART = 0.25;

const SHARE_OF_FRESH_STARTS = 0.4;
/** Where a descent covers only some variables, this share of them simply go on from the best point. */
const SHARE_OF_CONTINUATIONS = 0.8;
/** Values closer than these shares count as the same optimum, and as a converged population. */
const SAME_OPTIMUM = 1e-4;
const CONVERGED = 1e-6;
/** The multiplications that the polish may take: at the outset, and for each evaluation so far beyond its own cost. */
const WORK = { first: 1e9, perEvaluation: 2000 };

/** Looks for the best point of a problem, from its values alone. */
export function solveSearch(shape: ProblemShape, plan: SolverPlan): SolveSearch {
  const solver = new Solver(shape, plan);
  return Object.assign(solver.search(), { soFar: () => solver.soFar() });
}

class Solver {
  private readonly ledger: Ledger;
  private readonly catalogues: OrderedCatalogues;
  private readonly method: SolveMethod;
  private readonly polish: Polish;
  private runs = 0;
  private hasEverConverged = false;
  /** The best that descents have reached by themselves, and not by falling back to a point that was known. */
  private bestDescent: Quality = { objective: Infinity, violation: Infinity };
  /** The stage under way, and where the ledger stood when it was last credited. */
  private stage: Stage = "survey";
  private credited = { spent: 0, best: { objective: Infinity, violation: Infinity } };

  constructor(
    shape: ProblemShape,
    private readonly plan: SolverPlan,
  ) {
    this.ledger = new Ledger(shape, plan.budget);
    this.catalogues = new OrderedCatalogues(shape);
    const allowance = {
      evaluations: () => this.ledger.left,
      work: () => WORK.first + (WORK.perEvaluation + evaluationCost(shape)) * this.ledger.spent,
    };
    this.polish = new Polish(this.catalogues.shape, allowance, plan.random);
    this.method = {
      optimizer: plan.optimizer ?? optimizerFor(shape),
      technique: plan.technique ?? DEFAULT_TECHNIQUE,
      techniqueFrom: plan.technique ? "request" : "default",
      restarts: 0,
      spent: { survey: 0, evolution: 0, polish: 0 },
    };
  }

  *search(): Search<SolverResult> {
    const { ledger } = this;
    yield* this.survey();
    const total = ledger.left;
    yield* this.evolveFor(this.firstEvolution(total));
    const evolved = { ...ledger.best };
    yield* this.descendFor(FIRST_DESCENTS * total);
    if (gainsOn(evolved, this.bestDescent, SAME_OPTIMUM) || !this.polish.hasWorkLeft())
      yield* this.evolveFor(SECOND_EVOLUTION.ahead * total, true);
    else yield* this.evolveFor(SECOND_EVOLUTION.behind * total);
    while (ledger.left > 0) {
      yield* this.descendFor(ledger.left);
      yield* this.evolveFor(LAST_EVOLUTION * ledger.left, true);
    }
    return this.soFar();
  }

  soFar(): SolverResult {
    this.credit();
    const { best, bestPoint, spent } = this.ledger;
    return structuredClone({ best, bestPoint, evaluations: spent, method: this.method });
  }

  private firstEvolution(total: number): number {
    const { perVariable, mostShare } = ROOM_FOR_REPAIR;
    const wanted = this.polish.isPartial ? perVariable * this.catalogues.shape.variables.length : 0;
    return Math.max(FIRST_EVOLUTION * total, Math.min(wanted, mostShare * total));
  }

  private *survey(): Search<void> {
    const { plan, method } = this;
    const evaluations = Math.floor(SURVEY_SHARE * plan.budget);
    if (plan.technique || !plan.chooseTechnique || evaluations < LEAST_SURVEY) return;
    const runBudget = Math.ceil(FIRST_EVOLUTION * (plan.budget - evaluations));
    method.technique = yield* this.ledger.account(plan.chooseTechnique({ evaluations, runBudget }));
    method.techniqueFrom = "survey";
  }

  /**
   * Runs the optimiser, afresh whenever its population has converged, and polishes the best point of each run.
   * If it `mayResume` and no run has been long enough to converge, it starts with the best point so far.
   */
  private *evolveFor(evaluations: number, mayResume = false): Search<void> {
    const { ledger, method } = this;
    const end = Math.min(ledger.total, ledger.spent + Math.ceil(evaluations));
    while (end - ledger.spent > LEAST_RESTART * evaluations) {
      method.restarts = this.runs++;
      const resumes = mayResume && !this.hasEverConverged && ledger.best.violation < Infinity;
      const run = evolve(this.catalogues.shape, {
        optimizer: OPTIMIZERS[method.optimizer],
        technique: TECHNIQUE_BY_ID[method.technique],
        budget: end - ledger.spent,
        random: this.plan.random,
        knownPoints: resumes ? [this.catalogues.ranksOf(ledger.bestPoint)] : [],
        endsWhen: hasConverged,
      });
      const { best, bestPoint } = yield* this.perform("evolution", run);
      this.hasEverConverged ||= ledger.spent < end;
      if (best.violation < Infinity) yield* this.polishFrom(bestPoint);
    }
  }

  /** Descends from fresh points, and from points near the best one. */
  private *descendFor(evaluations: number): Search<void> {
    const { ledger, catalogues, polish } = this;
    const { random } = this.plan;
    const { variables } = catalogues.shape;
    const end = Math.min(ledger.total, ledger.spent + evaluations);
    while (ledger.spent < end && polish.hasWorkLeft()) {
      const before = { ...ledger.best };
      const continues = polish.isPartial && random.next() < SHARE_OF_CONTINUATIONS;
      const isFresh = before.violation === Infinity || (!continues && random.next() < SHARE_OF_FRESH_STARTS);
      let start = isFresh ? freshStart(variables, random) : catalogues.ranksOf(ledger.bestPoint);
      if (!isFresh && !continues) start = kickedStart(variables, start, random);
      const found = yield* this.polishFrom(start);
      if (isFresh ? gainsOn(found, this.bestDescent, 0) : gainsOn(found, before, SAME_OPTIMUM))
        this.bestDescent = found;
    }
  }

  private polishFrom(start: Float64Array): Search<Quality> {
    return this.perform("polish", this.polish.descend(start, { ...this.ledger.best }));
  }

  private perform<Result>(stage: Stage, search: Search<Result>): Search<Result> {
    this.credit();
    this.stage = stage;
    return this.ledger.account(this.catalogues.translate(search));
  }

  private credit(): void {
    const { best, spent } = this.ledger;
    this.method.spent[this.stage] += spent - this.credited.spent;
    if (isBetter(best.objective, best.violation, this.credited.best)) this.method.foundBy = this.stage;
    this.credited = { spent, best: { ...best } };
  }
}

/** Only the GA rearranges a permutation itself, but it is poor at any numbers beside it. */
function optimizerFor(shape: ProblemShape): OptimizerId {
  return hasPermutation(shape.variables) && defaultOptimizer(shape) === "ga" ? "ga" : DEFAULT_OPTIMIZER;
}

function hasConverged({ objective, violation, parents }: Population): boolean {
  const agree = (values: Float64Array): boolean => {
    for (let at = 1; at < parents; at++)
      if (!(Math.abs(values[at] - values[0]) <= CONVERGED * Math.abs(values[0]))) return false;
    return true;
  };
  return agree(objective) && agree(violation);
}
