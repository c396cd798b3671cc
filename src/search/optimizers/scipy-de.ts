import type { Random } from "../../numeric/random.js";
import type { Population } from "../population.js";
import { affordableSize, CONTINUOUS_BUDGET, type Optimizer } from "./optimizer.js";

const MEMBERS_PER_VARIABLE = 15;
const CROSSOVER_RATE = 0.7;

/** `scipy.optimize.differential_evolution` with its defaults, but with no polish and no early stop. */
export const scipyDifferentialEvolution: Optimizer<"scipy-de"> = {
  id: "scipy-de",
  version: 1,
  name: "SciPy's differential evolution",
  settings: `best/1/bin NP=${MEMBERS_PER_VARIABLE}D F=0.5..1 CR=${CROSSOVER_RATE}`,
  description:
    "It is best/1/bin with 15 members for each variable, F drawn from 0.5 to 1 in each generation and CR = 0.7; " +
    "a value that leaves its bounds is drawn again, and integers are rounded for evaluation only.",
  genes: "real",
  selection: "pairwise",
  fullBudget: CONTINUOUS_BUDGET,
  populationSize: (shape) => affordableSize(shape, MEMBERS_PER_VARIABLE * shape.variables.length),
  start: ({ random }, population) => ({
    populate() {
      drawLatinHypercube(population, random);
      return population.adoptChildren();
    },
    propose(count) {
      const scaleFactor = random.between(0.5, 1);
      const best = findBest(population);
      for (let child = 0; child < count; child++) makeTrial(population, child, best, scaleFactor, random);
      return count;
    },
    select: (selection) => population.select(selection),
  }),
};

function drawLatinHypercube(
  { childGenes, lower, upper, dimension, parents }: Population,
  random: Random,
): void {
  const strata = Int32Array.from({ length: parents }, (_, stratum) => stratum);
  for (let gene = 0; gene < dimension; gene++) {
    random.shuffle(strata).forEach((stratum, child) => {
      const share = (stratum + random.next()) / parents;
      childGenes[child * dimension + gene] = lower[gene] + share * (upper[gene] - lower[gene]);
    });
  }
}

function findBest(population: Population): number {
  let best = 0;
  for (let parent = 1; parent < population.parents; parent++)
    if (population.outranks(parent, best)) best = parent;
  return best;
}

function makeTrial(
  population: Population,
  child: number,
  best: number,
  scaleFactor: number,
  random: Random,
): void {
  const { parentGenes, childGenes, lower, upper, dimension, parents } = population;
  const parent = population.parentOf[child];
  const plus = random.belowExcept(parents, parent);
  const minus = random.belowExcept(parents, parent, plus);
  const forced = random.below(dimension);
  for (let gene = 0; gene < dimension; gene++) {
    let value = parentGenes[parent * dimension + gene];
    if (random.next() < CROSSOVER_RATE || gene === forced) {
      const difference = parentGenes[plus * dimension + gene] - parentGenes[minus * dimension + gene];
      value = parentGenes[best * dimension + gene] + scaleFactor * difference;
      if (!(value >= lower[gene] && value <= upper[gene])) value = random.between(lower[gene], upper[gene]);
    }
    childGenes[child * dimension + gene] = value;
  }
}
