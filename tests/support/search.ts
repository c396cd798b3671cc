import { Random } from "../../src/numeric/random.js";
import type { Constraint, Problem } from "../../src/problem/problem.js";
import { runSearch } from "../../src/problem/search.js";
import { meanViolation } from "../../src/problem/violation.js";
import { evolve } from "../../src/search/evolve.js";
import { RunMemory } from "../../src/search/memory.js";
import { type OptimizerId, OPTIMIZERS } from "../../src/search/optimizers/index.js";
import { createRanker } from "../../src/search/ranking/index.js";
import { TECHNIQUE_BY_ID, type TechniqueId } from "../../src/search/techniques/index.js";

export const planOf = (optimizer: OptimizerId, technique: TechniqueId, budget: number, seed = 1) => ({
  optimizer: OPTIMIZERS[optimizer],
  technique: TECHNIQUE_BY_ID[technique],
  budget,
  random: new Random(seed),
});

export const runOn = (problem: Problem, ...plan: Parameters<typeof planOf>) =>
  runSearch(evolve(problem, planOf(...plan)), problem);

/** Runs, and keeps every batch of points that was evaluated. */
export function watchRun(problem: Problem, ...plan: Parameters<typeof planOf>) {
  const size = problem.variables.length;
  const batches: number[][][] = [];
  const evaluate: Problem["evaluate"] = (points, count, values) => {
    batches.push(Array.from({ length: count }, (_, at) => [...points.subarray(at * size, (at + 1) * size)]));
    problem.evaluate(points, count, values);
  };
  return { ...runOn({ ...problem, evaluate }, ...plan), batches };
}

/** An objective, and then the bodies of constraints that hold at 0 or below. Infinity for an undefined point. */
export type Solution = number[];

/** A technique's handler outside any run. It ranks the parents with the children it is given, and returns the keys. */
export function startRanking(id: TechniqueId, parents: Solution[], budget = 1000) {
  const constraints: Constraint[] = parents[0]
    .slice(1)
    .map(() => ({ name: "g", lower: -Infinity, upper: 0 }));
  const shape = { name: "", variables: [], constraints, maximize: false, equalityTolerance: 1e-4 };
  const capacity = 2 * parents.length + 8;
  const column = (values: number[]) => Float64Array.from({ length: capacity }, (_, at) => values[at]);
  const handler = TECHNIQUE_BY_ID[id].start({
    shape,
    random: new Random(1),
    memory: new RunMemory(),
    ranker: createRanker(shape, capacity),
    budget: { total: budget, spent: 0 },
    capacity: parents.length,
  });
  function rank(children: Solution[], progress: number) {
    const all = [...parents, ...children];
    const keys = { major: column([]), minor: column([]) };
    const objective = column(all.map(([value]) => value));
    const generation = {
      objective,
      objectives: [objective],
      violation: column(all.map((solution) => meanViolation(shape, solution.slice(1)))),
      bodies: Float64Array.from(all.flatMap((solution) => solution.slice(1))),
      normalized: column([]),
      parents: parents.length,
      count: all.length,
      progress,
    };
    const selection = handler.rank(generation, keys);
    return { selection, keys: all.map((_, index) => [keys.major[index], keys.minor[index]]) };
  }
  rank([], 0);
  return rank;
}
