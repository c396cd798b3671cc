import { sortIndices } from "../../numeric/sort-indices.js";
import { Ziggurat } from "../../numeric/ziggurat.js";
import type { ProblemShape } from "../../problem/problem.js";
import type { Search } from "../../problem/search.js";
import type { Population } from "../population/population.js";
import type { Run } from "../run.js";
import { type Box, Distribution, FIRST_SIGMA, MOST_FULL_DIMENSIONS } from "./cma-es/distribution.js";
import { defaultSize } from "./cma-es/parameters.js";
import { Stopping } from "./cma-es/stopping.js";
import { affordableSize, type Breeder, CONTINUOUS_BUDGET, type Optimizer } from "./optimizer.js";

/** Five doublings. Few runs get further, and memory is set aside for the largest generation. */
const MOST_GROWTH = 32;

/** `cmaes.CMA` with its defaults, restarted with twice the population (IPOP, Auger and Hansen 2005). */
export const cmaEs: Optimizer<"cma-es"> = {
  id: "cma-es",
  version: 1,
  name: "CMA-ES with restarts",
  settings: `active IPOP lambda=4+3ln(D)..x${MOST_GROWTH} sigma=${FIRST_SIGMA}`,
  description:
    "It draws 4 + 3·ln(D) points from a normal distribution, which starts at a random point with a fifth of each range as its deviation, " +
    "and learns its mean and covariance from their ranking. A point that leaves the bounds is drawn again, and integers are rounded for evaluation only. " +
    "Once it has converged, it starts again with twice as many points. These are the defaults of the library cmaes.",
  genes: "real",
  selection: "pooled",
  fullBudget: CONTINUOUS_BUDGET,
  populationSize: firstSize,
  largestPopulation: (shape) => affordableSize(shape, MOST_GROWTH * firstSize(shape)),
  overhead: ({ variables: { length } }) =>
    300 + length * (length > MOST_FULL_DIMENSIONS ? 80 : 160 + 4 * length),
  start: (run, population) => new RestartingBreeder(run, population),
};

function firstSize(shape: ProblemShape): number {
  return defaultSize(freeGenes(shape).length);
}

/** Fixed variables are left out of the distribution, which needs one gene all the same. */
function freeGenes({ variables }: ProblemShape): Int32Array {
  const free = variables.flatMap(({ lower, upper }, gene) => (lower < upper ? gene : []));
  return Int32Array.from(free.length > 0 ? free : [0]);
}

/**
 * No point outlives its generation. The last generation stands in as the parents, from which techniques take their
 * levels and means, and only the order of the children among themselves reaches the distribution. A technique's
 * scales, weight and schedule belong to the problem and the budget, so they carry on through a restart.
 */
class RestartingBreeder implements Breeder {
  private readonly free: Int32Array;
  private readonly box: Box;
  /** The free genes of each child. */
  private readonly points: Float64Array;
  private readonly isInjected: Uint8Array;
  private readonly bestFirst: Int32Array;
  private readonly normals: Ziggurat;
  private distribution: Distribution;
  private stopping: Stopping;

  constructor(
    private readonly run: Run,
    private readonly population: Population,
  ) {
    const { shape, capacity } = run;
    const free = (this.free = freeGenes(shape));
    this.box = {
      lower: Float64Array.from(free, (gene) => population.lower[gene]),
      upper: Float64Array.from(free, (gene) => population.upper[gene]),
    };
    this.points = new Float64Array(capacity * free.length);
    this.isInjected = new Uint8Array(capacity);
    this.bestFirst = new Int32Array(capacity);
    this.normals = new Ziggurat(run.random);
    this.distribution = this.startAnywhere(defaultSize(free.length));
    this.stopping = new Stopping(this.distribution);
    if (free.length < population.dimension) {
      const fixed = shape.variables.map(({ lower }) => lower);
      for (let child = 0; child < capacity; child++) population.childGenes.set(fixed, child * fixed.length);
    }
  }

  populate(): Search<void> {
    this.propose(this.population.parents);
    return this.population.adoptChildren();
  }

  begin(hasKnownPoints: boolean): void {
    if (!hasKnownPoints) return this.learn();
    const { parentGenes, dimension } = this.population;
    this.sortParents();
    this.distribution.mean.set(
      Array.from(this.free, (gene) => parentGenes[this.bestFirst[0] * dimension + gene]),
    );
  }

  propose(most: number): number {
    const { free, points } = this;
    const { childGenes, dimension, parentOf, parents } = this.population;
    const count = Math.min(most, this.distribution.size);
    this.distribution.sample(this.normals, points, count);
    for (let child = 0, at = 0; child < count; child++) {
      parentOf[child] = child % parents;
      for (let i = 0; i < free.length; i++) childGenes[child * dimension + free[i]] = points[at++];
    }
    return count;
  }

  select(): void {
    const { population } = this;
    // The budget has cut this generation short.
    if (population.count - population.parents < this.distribution.size) return population.dropChildren();
    population.succeedParents();
    this.learn();
  }

  /** Updates the distribution from the generation that has just become the parents. */
  private learn(): void {
    const { free, box, points, isInjected, bestFirst, population, distribution } = this;
    const { parentGenes, dimension, parents } = population;
    if (parents < distribution.size) return;
    for (let parent = 0, at = 0; parent < parents; parent++) {
      isInjected[parent] = 0;
      for (let i = 0; i < free.length; i++, at++) {
        const gene = parentGenes[parent * dimension + free[i]];
        // Clipping moves a point as repair does. Counting it so solved 74% of the small tuning models, not 66%.
        if (gene !== points[at] || gene === box.lower[i] || gene === box.upper[i]) isInjected[parent] = 1;
        points[at] = gene;
      }
    }
    this.sortParents();
    distribution.update(points, bestFirst, isInjected);
    if (!this.isOver(bestFirst[0], bestFirst[parents - 1])) return;
    population.retireBestParent();
    this.distribution = this.startAnywhere(Math.min(2 * distribution.size, this.run.capacity));
    this.stopping = new Stopping(this.distribution);
  }

  private sortParents(): void {
    const { keys, parents } = this.population;
    sortIndices(this.bestFirst, parents, keys.major, keys.minor);
  }

  /** Keys may be mere places, so progress is judged by the values. A generation that ties throughout shows none. */
  private isOver(best: number, worst: number): boolean {
    const { objective, violation } = this.population;
    return this.population.outranks(best, worst)
      ? this.stopping.isOver(objective[best] + violation[best], objective[worst] + violation[worst])
      : this.stopping.isOver(0, 0);
  }

  private startAnywhere(size: number): Distribution {
    const { lower, upper } = this.box;
    const mean = lower.map((least, i) => {
      const share = this.run.random.next();
      return (1 - share) * least + share * upper[i];
    });
    return new Distribution(this.box, mean, size);
  }
}
