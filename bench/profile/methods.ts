import { Random } from "../../src/numeric/random.js";
import { runSearch } from "../../src/problem/search.js";
import { printPythonModule } from "../../src/recipes/python/print-python.js";
import { createProposer } from "../../src/solver/model-based/proposer.js";
import { proposeBatch } from "../../src/solver/model-based/proposer-search.js";
import { evaluatePoint } from "../../src/problem/evaluated-point.js";
import { solveSearch } from "../../src/solver/solve.js";
import { isSolved, targetOf } from "../quality/judge.js";
import type { Model } from "../quality/models.js";
import { runInPython } from "../quality/python.js";

/** A row of the data profile. */
export interface Method {
  id: string;
  label: string;
  /** The file of bench/peers that runs it, if it is another library's. */
  peer?: string;
  /** It plans for its budget, so that a long run does not tell what a short one would do. */
  plansAhead?: boolean;
  /** It runs only on the small models, and for at most this many times D + 1 evaluations. */
  mostEffort?: number;
  /** The evaluations that it took to solve the model, or Infinity. */
  run(model: Model, budget: number, seed: number): number | Promise<number>;
}

const WORKERS = 8;

export const METHODS: readonly Method[] = [
  { id: "models", label: "model-based", run: (model, budget, seed) => roundsToSolve(model, budget, seed, 1) },
  {
    id: "batches",
    label: `model-based, ${WORKERS} at once in a third of the rounds`,
    mostEffort: 10,
    run: (model, budget, seed) => 3 * roundsToSolve(model, Math.floor(budget / 3), seed, WORKERS),
  },
  {
    id: "evolution",
    label: "evolution and polish",
    plansAhead: true,
    run(model, budget, seed) {
      const { best } = runSearch(
        solveSearch(model.problem, { budget, random: new Random(seed) }),
        model.problem,
      );
      return isSolved(model, best) ? budget : Infinity;
    },
  },
  peer("slsqp", "SLSQP on differences", "local_methods"),
  peer("cobyla", "COBYLA", "local_methods"),
  { ...peer("cobyqa", "COBYQA", "cobyqa_method"), mostEffort: 25 },
  { ...peer("tpe", "Optuna's TPE", "optuna_method"), mostEffort: 10 },
];

function roundsToSolve(model: Model, mostRounds: number, seed: number, batchSize: number): number {
  const { problem } = model;
  const proposer = createProposer({ shape: problem, budget: mostRounds * batchSize, seed });
  for (let round = 1; round <= mostRounds; round++) {
    const batch = proposeBatch(proposer, batchSize).map((point) => evaluatePoint(problem, point));
    if (batch.some((evaluated) => isSolved(model, evaluated))) return round;
    for (const evaluated of batch) proposer.tell(evaluated);
  }
  return Infinity;
}

/** A peer starts at our first point, and is judged by its own evaluations. */
function peer(id: string, label: string, module: string): Method {
  return {
    id,
    label,
    peer: module,
    async run(model, budget, seed) {
      const start = [...(createProposer({ shape: model.problem, budget, seed }).propose([]) ?? [])];
      const source = printPythonModule(model.formulation);
      const request = {
        module,
        method: id,
        options: { start },
        source,
        budget,
        seed,
        target: targetOf(model),
      };
      const { evaluations, isOnTarget } = await runInPython(request);
      return isOnTarget ? evaluations : Infinity;
    },
  };
}
