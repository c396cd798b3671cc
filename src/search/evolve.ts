import type { Random } from "../numeric/random.js";
import type { ProblemShape } from "../problem/problem.js";
import type { Search } from "../problem/search.js";
import { Ledger } from "./ledger.js";
import { RunMemory } from "./memory.js";
import type { Optimizer } from "./optimizers/optimizer.js";
import { Population } from "./population/population.js";
import { createRanker } from "./ranking/index.js";
import type { Run, RunResult } from "./run.js";
import type { Technique } from "./techniques/technique.js";

export interface RunPlan {
  optimizer: Optimizer;
  technique: Technique;
  /** Evaluations to spend, those of repair included. */
  budget: number;
  random: Random;
  /** Ascending counts of evaluations, from 1, at which to note the best point so far. */
  checkpoints?: readonly number[];
  /** Each takes the place of one member of the first population, for one more evaluation. */
  knownPoints?: readonly Float64Array[];
  /** Is asked after each generation, and may end the run before its budget is spent. */
  endsWhen?(population: Population): boolean;
}

/**
 * The one loop behind every optimiser and technique. It alone owns the budget, the best point and the run's
 * memory, so a run can be suspended between batches, and another run inside it.
 */
export function* evolve(shape: ProblemShape, plan: RunPlan): Search<RunResult> {
  const { optimizer, technique, random } = plan;
  const ledger = new Ledger(shape, plan.budget, plan.checkpoints);
  const memory = new RunMemory();
  try {
    const size = optimizer.populationSize(shape, plan.budget * (1 - (technique.repairShare ?? 0)));
    const capacity = Math.min(optimizer.largestPopulation?.(shape) ?? size, plan.budget);
    const run = {
      shape,
      random,
      memory,
      ranker: createRanker(shape, 2 * capacity),
      budget: ledger,
      capacity,
    };
    const population = new Population(run, {
      parents: Math.min(size, capacity),
      roundsGenes: optimizer.genes === "real",
      keepsBodies: technique.readsBodies ?? false,
    });
    yield* ledger.account(generations(run, population, plan));
    const { best, bestPoint, spent: evaluations, curve, front } = ledger;
    return {
      final: population.bestParent(),
      best,
      bestPoint,
      evaluations,
      curve,
      ...(front && { front: front.members() }),
    };
  } finally {
    memory.release();
  }
}

function* generations(run: Run, population: Population, plan: RunPlan): Search<void> {
  const { optimizer, technique } = plan;
  const { budget } = run;
  const handler = technique.start(run);
  const breeder = optimizer.start(run, population);

  yield* breeder.populate(technique.startsFeasible ?? false);
  const known = plan.knownPoints?.slice(0, Math.min(population.parents, budget.total - budget.spent));
  if (known?.length) yield* population.adoptPoints(known);
  handler.rank(population.generation(), population.keys);
  breeder.begin?.(Boolean(known?.length));
  while (budget.spent < budget.total) {
    yield* population.evaluateChildren(breeder.propose(Math.min(run.capacity, budget.total - budget.spent)));
    if (handler.repair) yield* handler.repair(population);
    breeder.select(handler.rank(population.generation(), population.keys));
    if (plan.endsWhen?.(population)) return;
  }
}
