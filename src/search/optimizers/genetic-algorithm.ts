import type { Random } from "../../numeric/random.js";
import type { Variable } from "../../problem/problem.js";
import type { Search } from "../../problem/search.js";
import { changeValue, setValue, writeRandomPoint } from "../../problem/space.js";
import type { Population } from "../population/population.js";
import type { Run } from "../run.js";
import { type Optimizer, PAPER_POPULATION as SIZE } from "./optimizer.js";

/** These two are the paper's. */
const POOL_SIZE = 50;
const CROSSOVER_RATE = 0.01;
/**
 * The share of the budget that may go on drawing a feasible first population. Where feasible points are rare, that
 * would never end.
 */
const FEASIBLE_START_SHARE = 0.1;

/** The GA of Malan and Moser (2019), whose survivors here are the best of parents and children together. */
export const geneticAlgorithm: Optimizer<"ga"> = {
  id: "ga",
  version: 1,
  name: "genetic algorithm",
  settings: `NP=${SIZE} pool=${POOL_SIZE} crossover=${CROSSOVER_RATE} mutation=1/n`,
  description:
    "Binary tournaments among 100 members fill a mating pool of 50; a child undergoes uniform crossover with probability 0.01, and " +
    "each of its n variables takes another value with probability 1/n.",
  genes: "exact",
  selection: "pooled",
  fullBudget: { evaluations: 500_000, perVariable: false },
  populationSize: () => SIZE,
  start(run, population) {
    const members = Int32Array.from({ length: SIZE }, (_, index) => index);
    return {
      populate: (wantsFeasible) => (wantsFeasible ? startFeasible : startAtRandom)(run, population),
      propose(count) {
        selectMatingPool(population, members, run.random);
        breed(run, population, members, count);
        mutate(population.childGenes, count, run.shape.variables, run.random);
        return count;
      },
      select: () => population.select("pooled"),
    };
  },
};

function drawChildren({ shape, random }: Run, { childGenes, dimension }: Population): void {
  for (let row = 0; row < childGenes.length; row += dimension)
    writeRandomPoint(shape.variables, random, childGenes, row);
}

function startAtRandom(run: Run, population: Population): Search<void> {
  drawChildren(run, population);
  return population.adoptChildren();
}

function* startFeasible(run: Run, population: Population): Search<void> {
  const { shape, random, budget } = run;
  const { childGenes, dimension, violation, parents } = population;
  if (shape.constructFeasible) {
    for (let row = 0; row < childGenes.length; row += dimension)
      shape.constructFeasible(childGenes.subarray(row, row + dimension), random);
    return yield* population.adoptChildren();
  }
  yield* startAtRandom(run, population);
  let vacant = 0;
  const findVacancy = (): boolean => {
    while (vacant < parents && violation[vacant] === 0) vacant++;
    return vacant < parents;
  };
  while (findVacancy() && budget.spent + parents <= FEASIBLE_START_SHARE * budget.total) {
    drawChildren(run, population);
    yield* population.evaluateChildren(parents);
    for (let child = 0; child < parents && findVacancy(); child++)
      if (violation[parents + child] === 0) population.replaceParent(vacant, child);
  }
  population.dropChildren();
}

/** Moves the winners of binary tournaments to the front of `members`; a winner does not compete again. */
function selectMatingPool(population: Population, members: Int32Array, random: Random): void {
  for (let chosen = 0; chosen < POOL_SIZE; chosen++) {
    const first = chosen + random.below(SIZE - chosen);
    let second = chosen + random.below(SIZE - chosen - 1);
    second += +(second >= first);
    const winner = first + (second - first) * population.outranks(members[second], members[first]);
    const member = members[winner];
    members[winner] = members[chosen];
    members[chosen] = member;
  }
}

function breed({ shape, random }: Run, population: Population, pool: Int32Array, count: number): void {
  const { parentGenes, childGenes, parentOf, dimension } = population;
  for (let child = 0; child < count; child++) parentOf[child] = pool[random.below(POOL_SIZE)];
  population.copyParentsToChildren(count);
  for (let row = 0; row < count * dimension; row += dimension) {
    if (random.next() >= CROSSOVER_RATE) continue;
    const mate = pool[random.below(POOL_SIZE)] * dimension;
    for (let gene = 0; gene < dimension; gene++)
      if (random.bits() < 0)
        setValue(shape.variables[gene], childGenes, row + gene, parentGenes[mate + gene]);
  }
}

/** Changes each gene with probability 1/n, by drawing the gap to the next changed one. */
function mutate(children: Float64Array, count: number, variables: readonly Variable[], random: Random): void {
  const dimension = variables.length;
  const gapScale = 1 / Math.log1p(-1 / dimension);
  for (let at = -1; ;) {
    at += 1 + ((Math.log(random.next()) * gapScale) | 0);
    if (at >= count * dimension) return;
    changeValue(variables[at % dimension], children, at, random);
  }
}
