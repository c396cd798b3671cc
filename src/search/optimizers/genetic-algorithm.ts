import type { Random } from "../../numeric/random.js";
import type { Problem, Variable } from "../../problem/problem.js";
import { otherValue, writeRandomPoint } from "../../problem/space.js";
import { Population, precedes } from "../population.js";
import { type Optimizer, POPULATION_SIZE as SIZE, type RunOptions, type RunResult } from "../run.js";

const POOL_SIZE = 50;
const CROSSOVER_RATE = 0.01;
/** The share of the budget that may go on drawing a feasible first population. */
const FEASIBLE_START_SHARE = 0.1;

/** A GA whose survivors are the best of parents and children together. */
export const geneticAlgorithm: Optimizer = {
  name: "genetic algorithm",
  engine: `ga-1 NP=${SIZE} pool=${POOL_SIZE} crossover=${CROSSOVER_RATE} mutation=1/n`,
  paperBudget: () => 500_000,
  run,
};

function run(problem: Problem, options: RunOptions): RunResult {
  const { random, technique } = options;
  const population = new Population(problem, options);
  const members = Int32Array.from({ length: SIZE }, (_, index) => index);

  if (technique.startsFeasible) startFeasible(population, problem, options);
  else startAtRandom(population, problem.variables, random);
  population.rank(0);

  for (let count = population.nextBatchSize(); count > 0; count = population.nextBatchSize()) {
    selectMatingPool(population, members, random);
    breed(population, members, count, random);
    mutate(population.workspace.children, count, problem.variables, random);
    population.evaluateChildren(count);
    population.rank(count);
    population.keepBestOfAll();
  }
  return population.result();
}

function drawChildren(population: Population, variables: readonly Variable[], random: Random): void {
  for (let child = 0; child < SIZE; child++) {
    writeRandomPoint(variables, random, population.workspace.children, child * variables.length);
  }
  population.evaluateChildren(SIZE);
}

function startAtRandom(population: Population, variables: readonly Variable[], random: Random): void {
  drawChildren(population, variables, random);
  population.promoteAll();
}

function startFeasible(population: Population, problem: Problem, { random, budget }: RunOptions): void {
  const { dimension, generation } = population;
  const { children, moves } = population.workspace;
  if (problem.constructFeasible) {
    for (let row = 0; row < children.length; row += dimension) {
      problem.constructFeasible(children.subarray(row, row + dimension), random);
    }
    population.evaluateChildren(SIZE);
    population.promoteAll();
    return;
  }
  startAtRandom(population, problem.variables, random);
  let child = SIZE;
  for (let parent = 0; parent < SIZE; parent++) {
    for (; generation.violation[parent] > 0; child++) {
      if (child === SIZE) {
        if (population.evaluations + SIZE > FEASIBLE_START_SHARE * budget) return;
        drawChildren(population, problem.variables, random);
        child = 0;
      }
      if (generation.violation[SIZE + child] > 0) continue;
      moves[0] = child;
      moves[1] = parent;
      population.promote(1);
    }
  }
}

/** Moves the winners of binary tournaments to the front of `members`; a winner does not compete again. */
function selectMatingPool({ keys: { major, minor } }: Population, members: Int32Array, random: Random): void {
  for (let chosen = 0; chosen < POOL_SIZE; chosen++) {
    const first = chosen + random.below(SIZE - chosen);
    let second = chosen + random.below(SIZE - chosen - 1);
    second += +(second >= first);
    const a = members[first];
    const b = members[second];
    const winner = first + (second - first) * precedes(major[b], minor[b], major[a], minor[a]);
    const member = members[winner];
    members[winner] = members[chosen];
    members[chosen] = member;
  }
}

function breed({ workspace, dimension }: Population, pool: Int32Array, count: number, random: Random): void {
  const { kernels, parents, children, moves } = workspace;
  for (let child = 0; child < count; child++) {
    moves[2 * child] = pool[random.below(POOL_SIZE)];
    moves[2 * child + 1] = child;
  }
  kernels.copyRows(parents.byteOffset, children.byteOffset, dimension, moves.byteOffset, count);
  for (let row = 0; row < count * dimension; row += dimension) {
    if (random.next() >= CROSSOVER_RATE) continue;
    const mate = pool[random.below(POOL_SIZE)] * dimension;
    for (let gene = 0; gene < dimension; gene++)
      if (random.bits() < 0) children[row + gene] = parents[mate + gene];
  }
}

/** Changes each gene with probability 1/n, by drawing the gap to the next changed one. */
function mutate(children: Float64Array, count: number, variables: readonly Variable[], random: Random): void {
  const dimension = variables.length;
  const gapScale = 1 / Math.log1p(-1 / dimension);
  for (let at = -1; ;) {
    at += 1 + ((Math.log(random.next()) * gapScale) | 0);
    if (at >= count * dimension) return;
    children[at] = otherValue(variables[at % dimension], children[at], random);
  }
}
