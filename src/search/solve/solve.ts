import type { Random } from "../../numeric/random.js";
import type { ProblemShape } from "../../problem/problem.js";
import { isBetter, type Quality } from "../../problem/quality.js";
import type { Search } from "../../problem/search.js";
import { evolve } from "../evolve.js";
import { Ledger } from "../ledger.js";
import { type OptimizerId, OPTIMIZERS } from "../optimizers/index.js";
import { TECHNIQUE_BY_ID, type TechniqueId } from "../techniques/index.js";
import { OrderedCatalogues } from "./catalogues.js";

/** Raise it whenever the same seed would give another search, since stored jobs and sessions replay it. */
export const SOLVE_VERSION = 1;

export interface SolvePlan {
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

export interface SolveResult {
  /** Infinity twice, with a `bestPoint` of NaN, until a defined point has been seen. */
  best: Quality;
  bestPoint: Float64Array;
  evaluations: number;
  method: SolveMethod;
}

/** To end it early, call `return`, which frees its memory, and take `soFar()`. */
export interface SolveSearch extends Search<SolveResult> {
  /** A copy of the result from the batches that it has been told. */
  soFar(): SolveResult;
}

const DEFAULT_OPTIMIZER = "lshade";
const DEFAULT_TECHNIQUE = "AP-repair";
const SURVEY_SHARE = 0.05;
const LEAST_SURVEY = 100;

/** Looks for the best point of a problem, from its values alone. */
export function solveSearch(shape: ProblemShape, plan: SolvePlan): SolveSearch {
  const solver = new Solver(shape, plan);
  return Object.assign(solver.search(), { soFar: () => solver.soFar() });
}

class Solver {
  private readonly ledger: Ledger;
  private readonly catalogues: OrderedCatalogues;
  private readonly method: SolveMethod;
  /** The stage under way, and where the ledger stood when it was last credited. */
  private stage: Stage = "survey";
  private credited = { spent: 0, best: { objective: Infinity, violation: Infinity } };

  constructor(
    shape: ProblemShape,
    private readonly plan: SolvePlan,
  ) {
    this.ledger = new Ledger(shape.variables.length, plan.budget);
    this.catalogues = new OrderedCatalogues(shape);
    this.method = {
      optimizer: plan.optimizer ?? DEFAULT_OPTIMIZER,
      technique: plan.technique ?? DEFAULT_TECHNIQUE,
      techniqueFrom: plan.technique ? "request" : "default",
      restarts: 0,
      spent: { survey: 0, evolution: 0, polish: 0 },
    };
  }

  *search(): Search<SolveResult> {
    const { ledger, plan, method, catalogues } = this;
    const evaluations = Math.floor(SURVEY_SHARE * plan.budget);
    if (!plan.technique && plan.chooseTechnique && evaluations >= LEAST_SURVEY) {
      const runBudget = plan.budget - evaluations;
      method.technique = yield* ledger.account(plan.chooseTechnique({ evaluations, runBudget }));
      method.techniqueFrom = "survey";
    }
    this.credit();
    this.stage = "evolution";
    const run = evolve(catalogues.shape, {
      optimizer: OPTIMIZERS[method.optimizer],
      technique: TECHNIQUE_BY_ID[method.technique],
      budget: ledger.left,
      random: plan.random,
    });
    yield* ledger.account(catalogues.translate(run));
    return this.soFar();
  }

  soFar(): SolveResult {
    this.credit();
    const { best, bestPoint, spent } = this.ledger;
    return structuredClone({ best, bestPoint, evaluations: spent, method: this.method });
  }

  private credit(): void {
    const { best, spent } = this.ledger;
    this.method.spent[this.stage] += spent - this.credited.spent;
    if (isBetter(best.objective, best.violation, this.credited.best)) this.method.foundBy = this.stage;
    this.credited = { spent, best: { ...best } };
  }
}
