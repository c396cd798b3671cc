// The worth of a move, here, in the starts and in the polish, is from switching it off on the tuning half's models at
// 200·D evaluations. It counts only the runs that used the move before they were solved. Plans of version 1 replay
// their moves, so those stay even where they earn nothing.
import type { ProblemShape } from "../problem/problem.js";
import type { Quality } from "../problem/quality.js";
import type { Search } from "../problem/search.js";
import { evolve } from "../search/evolve.js";
import { OPTIMIZERS } from "../search/optimizers/index.js";
import type { RunResult } from "../search/run.js";
import { TECHNIQUE_BY_ID } from "../search/techniques/index.js";
import { abreast } from "./abreast.js";
import { gainsOn } from "./polish/gains-on.js";
import { Polish } from "./polish/polish.js";
import { hasConverged, type SolverPlan, type Stages } from "./stages.js";
import { freshStart, kickedStart } from "./starts.js";

/**
 * Shares of the budget after the survey. What they leave goes to descents. Evolution and descents first get the same,
 * so that each can be judged by the other. Without this evolution as many smooth models were solved, in half the
 * evaluations. It is for rugged problems, where slopes mislead.
 */
export const FIRST_EVOLUTION = 0.25;
/**
 * Repair sees all variables at once, which a block does not, but it takes a few evaluations for each. The rest must
 * pay for one sweep of the polish.
 */
const ROOM_FOR_REPAIR = { perVariable: 5, mostShare: 0.85 };
/** Without them 19 of 58 runs were solved, not 21, with 19% more evaluations. */
const FIRST_DESCENTS = 0.25;
/**
 * The method that leads gets most of the second half. On smooth models it earns nothing: 4 of 41 runs, and 9 without.
 */
const SECOND_EVOLUTION = { ahead: 0.35, behind: 0.1 };
/**
 * Taken from the last descents, where evolution is ahead. On rugged problems at 2000·D it won 29 runs and lost 4, and at
 * 200·D none and 3. In the place of the second evolution it lost as often as it won. It was tried on real variables only.
 */
const CMA_ES = { share: 0.12, leastPerVariable: 100, mostVariables: 50 };
/** Where the descents have used up their algebra, the optimiser takes this share of the rest, and leaves some for its polish. */
const LAST_EVOLUTION = 0.9;
/** A restart needs this share of its phase. A shorter run would end before it could compete with the earlier ones. */
const LEAST_RESTART = 0.25;

/**
 * Near half, as nothing tells whether the best optimum lies near a good one. Without fresh starts 11 of 51 runs were
 * solved, not 17. The kicks earned nothing at this budget: 12 of 48, and 16 without.
 */
const SHARE_OF_FRESH_STARTS = 0.4;
/** Where a descent covers only some variables, most go on from the best point, since that is no optimum yet. */
const SHARE_OF_CONTINUATIONS = 0.8;
/**
 * Values closer than this share count as the same optimum. It lies between a descent's error and the 0.1% that solves
 * a model.
 */
const SAME_OPTIMUM = 1e-4;
/**
 * Those under way at the end are wasted, so each descent at once needs this many times D + 1 evaluations of the
 * budget. That is a few whole descents.
 */
const EFFORT_PER_DESCENT = 50;

/** A descent asks in turns for a gradient and for a step, so alone it keeps about (D + 1) / 2 workers busy. */
function descentsAtOnce({ variables }: ProblemShape, { workers = 1, budget }: SolverPlan): number {
  const size = variables.length + 1;
  const affordable = Math.floor(budget / (EFFORT_PER_DESCENT * size));
  return Math.max(1, Math.min(workers, Math.ceil((2 * workers) / size), affordable));
}

/** The search with one objective. */
export class OptimumSearch {
  /** One for each descent that may be under way. */
  private readonly polishes: Polish[];
  private readonly polish: Polish;
  private runs = 0;
  private hasEverConverged = false;
  /** The best that descents have reached by themselves, and not by falling back to a point that was known. */
  private bestDescent: Quality = { objective: Infinity, violation: Infinity };

  constructor(
    private readonly stages: Stages,
    private readonly version: number,
  ) {
    const { catalogues, allowance, plan } = stages;
    const { random } = plan;
    this.polishes = Array.from(
      { length: descentsAtOnce(catalogues.shape, plan) },
      () => new Polish(catalogues.shape, allowance, random, { seeksZeros: version >= 2 }),
    );
    [this.polish] = this.polishes;
  }

  *search(): Search<void> {
    const { ledger } = this.stages;
    const total = ledger.left;
    yield* this.evolveFor(this.firstEvolution(total));
    const evolved = { ...ledger.best };
    yield* this.descendFor(FIRST_DESCENTS * total);
    if (gainsOn(evolved, this.bestDescent, SAME_OPTIMUM) || !this.polish.hasWorkLeft()) {
      yield* this.evolveFor(SECOND_EVOLUTION.ahead * total, true);
      yield* this.tryCmaEs(Math.min(ledger.left, Math.floor(CMA_ES.share * total)));
    } else yield* this.evolveFor(SECOND_EVOLUTION.behind * total);
    while (ledger.left > 0) {
      yield* this.descendFor(ledger.left);
      yield* this.evolveFor(LAST_EVOLUTION * ledger.left, true);
    }
  }

  private firstEvolution(total: number): number {
    const { perVariable, mostShare } = ROOM_FOR_REPAIR;
    const wanted = this.polish.isPartial ? perVariable * this.stages.catalogues.shape.variables.length : 0;
    return Math.max(FIRST_EVOLUTION * total, Math.min(wanted, mostShare * total));
  }

  /**
   * Runs the optimiser, afresh whenever its population has converged, and polishes the best point of each run.
   * If it `mayResume` and no run has been long enough to converge, it starts with the best point so far.
   */
  private *evolveFor(evaluations: number, mayResume = false): Search<void> {
    const { ledger, method, catalogues, plan } = this.stages;
    const end = Math.min(ledger.total, ledger.spent + Math.ceil(evaluations));
    while (end - ledger.spent > LEAST_RESTART * evaluations) {
      method.restarts = this.runs++;
      const resumes = mayResume && !this.hasEverConverged && ledger.best.violation < Infinity;
      const run = evolve(catalogues.shape, {
        optimizer: OPTIMIZERS[method.optimizer],
        technique: TECHNIQUE_BY_ID[method.technique],
        budget: end - ledger.spent,
        random: plan.random,
        knownPoints: resumes ? [catalogues.ranksOf(ledger.bestPoint)] : [],
        endsWhen: hasConverged,
      });
      const result = yield* this.stages.perform("evolution", run);
      this.hasEverConverged ||= ledger.spent < end;
      yield* this.polishBest(result);
    }
  }

  /** Where slopes mislead the descents, CMA-ES can still learn the directions in which the variables act together. */
  private *tryCmaEs(budget: number): Search<void> {
    const { method, catalogues, plan } = this.stages;
    const { random } = plan;
    const { variables } = catalogues.shape;
    const isSuited =
      variables.length <= CMA_ES.mostVariables &&
      budget >= CMA_ES.leastPerVariable * variables.length &&
      variables.every(({ type }) => type === "real");
    if (this.version < 2 || plan.optimizer || !isSuited) return;
    method.laterOptimizer = "cma-es";
    const technique = TECHNIQUE_BY_ID[method.technique];
    const run = evolve(catalogues.shape, { optimizer: OPTIMIZERS["cma-es"], technique, budget, random });
    yield* this.polishBest(yield* this.stages.perform("evolution", run));
  }

  /** Without it as many runs were solved, with 8% more evaluations. */
  private *polishBest({ best, bestPoint }: RunResult): Search<void> {
    if (best.violation < Infinity)
      yield* this.stages.perform("polish", this.polish.descend(bestPoint, { ...this.stages.ledger.best }));
  }

  descendFor(evaluations: number): Search<void> {
    const { ledger, catalogues } = this.stages;
    const end = Math.min(ledger.total, ledger.spent + evaluations);
    const series = this.polishes.map((polish) => this.descendUntil(end, polish));
    return this.stages.perform(
      "polish",
      abreast(series, catalogues.shape, () => ledger.left),
    );
  }

  /** Descends from fresh points, and from points near the best one. */
  private *descendUntil(end: number, polish: Polish): Search<void> {
    const { ledger, catalogues } = this.stages;
    const { random } = this.stages.plan;
    const { variables } = catalogues.shape;
    while (ledger.spent < end && polish.hasWorkLeft()) {
      const before = { ...ledger.best };
      const continues = polish.isPartial && random.next() < SHARE_OF_CONTINUATIONS;
      const isFresh = before.violation === Infinity || (!continues && random.next() < SHARE_OF_FRESH_STARTS);
      let start = isFresh ? freshStart(variables, random) : catalogues.ranksOf(ledger.bestPoint);
      if (!isFresh && !continues) start = kickedStart(variables, start, random);
      const found = yield* polish.descend(start, before);
      if (isFresh ? gainsOn(found, this.bestDescent, 0) : gainsOn(found, before, SAME_OPTIMUM))
        this.bestDescent = found;
    }
  }
}
