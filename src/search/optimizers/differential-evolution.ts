import { CONTINUOUS_BUDGET, type Optimizer, PAPER_POPULATION } from "./optimizer.js";

const SCALE_FACTOR = 0.5;

/** DE/rand/1/bin, generational (Storn and Price 1997), with the settings of Malan and Moser (2019). */
export const differentialEvolution: Optimizer<"de"> = {
  id: "de",
  version: 1,
  name: "differential evolution",
  settings: `rand/1/bin NP=${PAPER_POPULATION} F=${SCALE_FACTOR} CR=0.5`,
  description:
    "It is rand/1/bin with 100 members, F = 0.5 and CR = 0.5; a value that leaves its bounds lands halfway between the parent " +
    "and that bound, and integers are rounded for evaluation only.",
  genes: "real",
  selection: "pairwise",
  fullBudget: CONTINUOUS_BUDGET,
  populationSize: () => PAPER_POPULATION,
  start: ({ random }, population) => ({
    populate: () => population.populateUniformly(),
    propose(most) {
      const { kernels, parentGenes, childGenes, lower, upper, parents, dimension } = population;
      kernels.makeTrials(
        parentGenes.byteOffset,
        childGenes.byteOffset,
        lower.byteOffset,
        upper.byteOffset,
        parents,
        dimension,
        SCALE_FACTOR,
        random.bits(),
        random.bits(),
      );
      return most;
    },
    select: (selection) => population.select(selection),
  }),
};
