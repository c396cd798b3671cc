import type { Search } from "../../problem/search.js";
import type { Population } from "../population/population.js";
import type { Run } from "../run.js";
import type { Selection } from "../techniques/technique.js";
import { affordableSize, type Breeder, CONTINUOUS_BUDGET, type Optimizer } from "./optimizer.js";

/** SciPy's `popsize` and `recombination`. */
const MEMBERS_PER_VARIABLE = 15;
const CROSSOVER_RATE = 0.7;
/**
 * SciPy lets each child replace its parent, and so lead the next, at once. Whole generations converge clearly slower
 * than that, and single children cost five times as much. Eight slices came no closer to it than five.
 */
const SLICES = 5;

/** `scipy.optimize.differential_evolution` with its defaults, but with no polish and no early stop. */
export const scipyDifferentialEvolution: Optimizer<"scipy-de"> = {
  id: "scipy-de",
  version: 2,
  name: "SciPy-style differential evolution without polish",
  settings: `best/1/bin NP=${MEMBERS_PER_VARIABLE}D F=0.5..1 CR=${CROSSOVER_RATE} slices=${SLICES}`,
  description:
    "It is best/1/bin with 15 members for each variable, F drawn from 0.5 to 1 in each generation and CR = 0.7; " +
    "a value that leaves its bounds is drawn again, and integers are rounded for evaluation only. " +
    "These are SciPy's defaults, but its own constraint rule, its early stop and its final polish, a local search, are left out.",
  genes: "real",
  selection: "pairwise",
  fullBudget: CONTINUOUS_BUDGET,
  populationSize: (shape) => affordableSize(shape, MEMBERS_PER_VARIABLE * shape.variables.length),
  overhead: ({ variables }) => 40 + 10 * variables.length,
  start: (run, population) => new BestOneBreeder(run, population),
};

class BestOneBreeder implements Breeder {
  /** The variables' own bounds: SciPy gives an integer's two end values half the room of the others. */
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private scaleFactor = 0;
  private nextParent = 0;
  private slices = SLICES;

  constructor(
    private readonly run: Run,
    private readonly population: Population,
  ) {
    this.lower = Float64Array.from(run.shape.variables, ({ lower }) => lower);
    this.upper = Float64Array.from(run.shape.variables, ({ upper }) => upper);
  }

  /** A Latin hypercube. */
  populate(): Search<void> {
    const { lower, upper, population } = this;
    const { childGenes, dimension, parents } = population;
    const { random } = this.run;
    const strata = Int32Array.from({ length: parents }, (_, stratum) => stratum);
    for (let gene = 0; gene < dimension; gene++) {
      random.shuffle(strata).forEach((stratum, child) => {
        const share = (stratum + random.next()) / parents;
        childGenes[child * dimension + gene] = lower[gene] + share * (upper[gene] - lower[gene]);
      });
    }
    return population.adoptChildren();
  }

  propose(most: number): number {
    const { parents, parentOf } = this.population;
    if (this.nextParent === 0) this.scaleFactor = this.run.random.between(0.5, 1);
    const count = Math.min(most, Math.ceil(parents / this.slices), parents - this.nextParent);
    const best = this.findBest();
    for (let child = 0; child < count; child++) {
      parentOf[child] = this.nextParent + child;
      this.makeTrial(child, best);
    }
    this.nextParent = (this.nextParent + count) % parents;
    return count;
  }

  select(selection: Selection): void {
    // SciPy has no pooled selection to be true to, and ranking everyone for each slice would be dear.
    this.slices = selection === "pooled" ? 1 : SLICES;
    this.population.select(selection);
  }

  private findBest(): number {
    const { population } = this;
    let best = 0;
    for (let parent = 1; parent < population.parents; parent++)
      if (population.outranks(parent, best)) best = parent;
    return best;
  }

  private makeTrial(child: number, best: number): void {
    const { lower, upper, scaleFactor } = this;
    const { parentGenes, childGenes, parentOf, dimension, parents } = this.population;
    const { random } = this.run;
    const parent = parentOf[child];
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
}
