import { sortIndices } from "../../numeric/sort-indices.js";
import type { Search } from "../../problem/search.js";
import type { Population } from "../population/population.js";
import type { Run } from "../run.js";
import type { Selection } from "../techniques/technique.js";
import { affordableSize, type Breeder, CONTINUOUS_BUDGET, type Optimizer } from "./optimizer.js";
import { SuccessHistory } from "./success-history.js";

/**
 * Ours: by the root, the members and the generations grow alike. A run starts with enough members to differ, and with
 * no more than the paper's.
 */
const MEMBERS_PER_ROOT_OF_BUDGET = 0.25;
const LEAST_FIRST_SIZE = 10;
/** The paper's. */
const MOST_MEMBERS_PER_VARIABLE = 18;
/** A little above the paper's 4, which is the least that the mutation can draw from. */
const LAST_SIZE = 6;
/** These two are the paper's tuned values. */
const ELITE_SHARE = 0.11;
const ARCHIVE_RATE = 2.6;

/** L-SHADE (Tanabe and Fukunaga 2014). Its first population follows the budget, as ours are often far below the paper's. */
export const lshade: Optimizer<"lshade"> = {
  id: "lshade",
  version: 1,
  name: "L-SHADE",
  settings: `current-to-pbest/1/bin NP=${MEMBERS_PER_ROOT_OF_BUDGET}sqrt(budget)..${LAST_SIZE} p=${ELITE_SHARE} archive=${ARCHIVE_RATE}`,
  description:
    "It is current-to-pbest/1/bin with an archive, and learns F and CR from the children that succeed. The population starts at a " +
    "quarter of the root of the budget that is not set aside for repair, within 10 and 18 for each variable, and shrinks to 6.",
  genes: "real",
  selection: "pairwise",
  fullBudget: CONTINUOUS_BUDGET,
  populationSize(shape, evaluations) {
    const size = Math.round(MEMBERS_PER_ROOT_OF_BUDGET * Math.sqrt(evaluations));
    return affordableSize(
      shape,
      Math.max(LEAST_FIRST_SIZE, Math.min(size, MOST_MEMBERS_PER_VARIABLE * shape.variables.length)),
    );
  },
  overhead: ({ variables }) => 120 + 8 * variables.length,
  start: (run, population) => new ShadeBreeder(run, population),
};

class ShadeBreeder implements Breeder {
  private readonly history: SuccessHistory;
  /** Parents that a child has beaten, whose differences keep the steps varied. */
  private readonly archive: Float64Array;
  private archived = 0;
  private readonly bestFirst: Int32Array;
  private readonly gains: Float64Array;

  constructor(
    private readonly run: Run,
    private readonly population: Population,
  ) {
    this.history = new SuccessHistory(run.capacity, run.random);
    this.archive = new Float64Array(this.archiveSize() * population.dimension);
    this.bestFirst = new Int32Array(run.capacity);
    this.gains = new Float64Array(run.capacity);
  }

  populate(): Search<void> {
    return this.population.populateUniformly();
  }

  propose(most: number): number {
    const { parents, keys } = this.population;
    const count = Math.min(most, parents);
    sortIndices(this.bestFirst, parents, keys.major, keys.minor);
    const elite = Math.max(2, Math.round(ELITE_SHARE * parents));
    for (let child = 0; child < count; child++) {
      this.history.draw(child);
      this.makeTrial(child, this.bestFirst[this.run.random.below(elite)]);
    }
    return count;
  }

  select(selection: Selection): void {
    const { population, gains, run } = this;
    const children = population.count - population.parents;
    this.measureGains(children);
    this.history.learn(gains, children);
    for (let child = 0; child < children; child++) if (gains[child] > 0) this.archiveParent(child);
    population.select(selection);

    // The paper's linear reduction, equation 10.
    const size = Math.round(run.capacity + (LAST_SIZE - run.capacity) * population.progress);
    if (size >= population.parents) return;
    population.shrinkTo(size);
    this.archived = Math.min(this.archived, this.archiveSize());
  }

  /** Equations 3 to 5: a step towards an elite member, plus a difference that may reach into the archive. */
  private makeTrial(child: number, leader: number): void {
    const { random } = this.run;
    const { parentGenes, childGenes, lower, upper, dimension, parents } = this.population;
    const scaleFactor = this.history.scaleFactors[child];
    const crossoverRate = this.history.crossoverRates[child];
    const plus = random.belowExcept(parents, child);
    const minus = random.belowExcept(parents + this.archived, child, plus);
    const minusGenes = minus < parents ? parentGenes : this.archive;
    const minusRow = (minus < parents ? minus : minus - parents) * dimension;
    const forced = random.below(dimension);
    for (let gene = 0; gene < dimension; gene++) {
      const own = parentGenes[child * dimension + gene];
      let value = own;
      if (random.next() < crossoverRate || gene === forced) {
        const difference = parentGenes[plus * dimension + gene] - minusGenes[minusRow + gene];
        value += scaleFactor * (parentGenes[leader * dimension + gene] - own + difference);
        if (!(value >= lower[gene])) value = own / 2 + lower[gene] / 2;
        else if (value > upper[gene]) value = own / 2 + upper[gene] / 2;
      }
      childGenes[child * dimension + gene] = value;
    }
  }

  /**
   * The paper weighs a success by its gain in objective. Here that is the gain in the key that decided, as a share
   * of the generation's largest in that key, since the two keys have different units.
   */
  private measureGains(children: number): void {
    const { gains, population } = this;
    const { parents, keys } = population;
    gains.fill(0);
    for (const key of [keys.major, keys.minor]) {
      let largest = 0;
      for (let child = 0; child < children; child++) {
        if (gains[child] > 0 || !population.outranks(parents + child, child)) continue;
        // Negative until it is scaled, to tell it from the gains of the other key.
        gains[child] = -Math.min(Number.MAX_VALUE, key[child] - key[parents + child] || 0);
        largest = Math.max(largest, -gains[child]);
      }
      for (let child = 0; child < children; child++)
        if (gains[child] < 0) gains[child] = Math.max(Number.MIN_VALUE, -gains[child] / largest);
    }
  }

  private archiveParent(parent: number): void {
    const { parentGenes, dimension } = this.population;
    const place = this.archived < this.archiveSize() ? this.archived++ : this.run.random.below(this.archived);
    for (let gene = 0; gene < dimension; gene++)
      this.archive[place * dimension + gene] = parentGenes[parent * dimension + gene];
  }

  private archiveSize(): number {
    return Math.round(ARCHIVE_RATE * this.population.parents);
  }
}
