import type { Random } from "../../numeric/random.js";
import type { Population } from "../population/population.js";
import { CONTINUOUS_BUDGET, type Optimizer } from "./optimizer.js";

/** These six are pymoo's own. */
const SIZE = 100;
const CROSSOVER_RATE = 0.9;
const CROSSOVER_INDEX = 15;
const MUTATION_RATE = 0.9;
const MUTATION_INDEX = 20;
const TOO_CLOSE_TO_CROSS = 1e-14;
/** After this many, a child may repeat its parent: with every variable fixed there is no other. */
const MOST_MATINGS = 100 * SIZE;

/** pymoo's `GA` with its defaults. */
export const pymooGeneticAlgorithm: Optimizer<"pymoo-ga"> = {
  id: "pymoo-ga",
  version: 2,
  name: "pymoo's genetic algorithm",
  settings: `NP=${SIZE} SBX=${CROSSOVER_INDEX} PM=${MUTATION_INDEX}`,
  description:
    "Binary tournaments among 100 members choose the mates for simulated binary crossover (η = 15) and polynomial " +
    "mutation (η = 20); a child that repeats its parent is made again, and integers are rounded for evaluation only.",
  genes: "real",
  selection: "pooled",
  fullBudget: CONTINUOUS_BUDGET,
  populationSize: () => SIZE,
  overhead: ({ variables }) => 120 + 16 * variables.length,
  start({ random }, population) {
    const { parentGenes, childGenes, parentOf, dimension } = population;
    const holdTournament = createTournaments(population, random);
    const mates = new Int32Array(2);
    const twins = [new Float64Array(dimension), new Float64Array(dimension)];
    return {
      populate: () => population.populateUniformly(),
      propose(count) {
        for (let child = 0, matings = 0; child < count; matings++) {
          mates[0] = holdTournament();
          mates[1] = holdTournament();
          for (let gene = 0; gene < dimension; gene++) {
            twins[0][gene] = parentGenes[mates[0] * dimension + gene];
            twins[1][gene] = parentGenes[mates[1] * dimension + gene];
          }
          const crossed = random.next() < CROSSOVER_RATE && cross(twins[0], twins[1], population, random);
          for (let twin = 0; twin < 2 && child < count; twin++) {
            const mutated = random.next() < MUTATION_RATE && mutate(twins[twin], population, random);
            if (!crossed && !mutated && matings < MOST_MATINGS) continue;
            for (let gene = 0; gene < dimension; gene++)
              childGenes[child * dimension + gene] = twins[twin][gene];
            parentOf[child++] = mates[twin];
          }
        }
        return count;
      },
      select: () => population.select("pooled"),
    };
  },
};

/** Takes the entrants two by two from shuffled lists of all members, so that each competes equally often. */
function createTournaments(population: Population, random: Random): () => number {
  const entrants = Int32Array.from({ length: population.parents }, (_, member) => member);
  let next = entrants.length;
  return () => {
    if (next + 2 > entrants.length) {
      random.shuffle(entrants);
      next = 0;
    }
    const first = entrants[next++];
    const second = entrants[next++];
    return population.outranks(second, first) ? second : first;
  };
}

/** Simulated binary crossover within bounds (Deb, Sindhya and Okabe 2007) of half the genes. Says if any changed. */
function cross(
  first: Float64Array,
  second: Float64Array,
  { lower, upper }: Population,
  random: Random,
): boolean {
  let changed = false;
  for (let gene = 0; gene < first.length; gene++) {
    const bits = random.bits();
    const low = Math.min(first[gene], second[gene]);
    const high = Math.max(first[gene], second[gene]);
    if (bits & 1 || high - low <= TOO_CLOSE_TO_CROSS) continue;
    const draw = random.next();
    const middle = low / 2 + high / 2;
    const half = (high - low) / 2;
    const below = Math.max(lower[gene], middle - half * spread(1 + (low - lower[gene]) / half, draw));
    const above = Math.min(upper[gene], middle + half * spread(1 + (upper[gene] - high) / half, draw));
    first[gene] = bits & 2 ? below : above;
    second[gene] = bits & 2 ? above : below;
    changed = true;
  }
  return changed;
}

/**
 * How far a child lies from its parents' middle, in half their distance, when the bound lies `room` away.
 * The power and the root are of η + 1 = 16, for which squares and square roots are much quicker than `**`.
 */
function spread(room: number, draw: number): number {
  const scaled = draw * (2 - 1 / fourthPower(fourthPower(room)));
  return Math.sqrt(Math.sqrt(Math.sqrt(Math.sqrt(scaled <= 1 ? scaled : 1 / (2 - scaled)))));
}

function fourthPower(base: number): number {
  const square = base * base;
  return square * square;
}

/** Polynomial mutation within bounds (Deb and Goyal 1996) of one gene in n. Says if any changed. */
function mutate(genes: Float64Array, { lower, upper }: Population, random: Random): boolean {
  const rate = Math.min(0.5, 1 / genes.length);
  let changed = false;
  for (let gene = 0; gene < genes.length; gene++) {
    if (random.next() >= rate || lower[gene] === upper[gene]) continue;
    const range = upper[gene] - lower[gene];
    const draw = 2 * random.next();
    const goesDown = draw <= 1;
    const weight = goesDown ? draw : 2 - draw;
    const behind = (goesDown ? upper[gene] - genes[gene] : genes[gene] - lower[gene]) / range;
    // To the power of η + 1 = 21.
    const damping = fourthPower(fourthPower(behind) * behind) * behind;
    const step = 1 - Math.exp(Math.log(weight + (1 - weight) * damping) / (MUTATION_INDEX + 1));
    const value = Math.min(
      upper[gene],
      Math.max(lower[gene], genes[gene] + (goesDown ? -step : step) * range),
    );
    changed ||= value !== genes[gene];
    genes[gene] = value;
  }
  return changed;
}
