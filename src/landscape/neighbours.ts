import type { Random } from "../numeric/random.js";
import { reverse, swap } from "../problem/permutation.js";
import type { Variable } from "../problem/problem.js";
import { changeValue } from "../problem/space.js";

/** The paper's standard deviation of a step, as a share of each variable's range. */
const STEP_SHARE = 0.05;
/** A walk ends after this many neighbours fail in a row. */
const PATIENCE = 100;
/** Beyond this many one-gene changes, trying them all costs too much and integers step like reals. */
const MOST_ONE_GENE_CHANGES = 20_000;

/** Offers neighbours of a walk's current point until the walk should give up. */
export interface Neighbourhood {
  /** Forgets the neighbours tried, because the walk has moved. */
  reset(): void;
  /** Writes another neighbour, or returns false. */
  next(current: Float64Array, neighbour: Float64Array): boolean;
}

export function isDiscreteSpace(variables: readonly Variable[]): boolean {
  const changes = variables.reduce((total, { lower, upper }) => total + upper - lower, 0);
  return changes <= MOST_ONE_GENE_CHANGES && variables.every(({ type }) => type !== "real");
}

/** Every change of one gene, in random order. For a permutation, every swap and every reversal. */
export function oneGeneChanges(variables: readonly Variable[], random: Random): Neighbourhood {
  const changes = variables.flatMap(({ lower, upper }, gene) =>
    Array.from({ length: upper - lower }, (_, index) => ({ gene, distance: index + 1 })),
  );
  let tried = 0;
  return {
    reset: () => (tried = 0),
    next(current, neighbour) {
      if (tried === changes.length) return false;
      const drawn = tried + random.below(changes.length - tried);
      const change = changes[drawn];
      changes[drawn] = changes[tried];
      changes[tried++] = change;
      neighbour.set(current);
      shiftGene(variables[change.gene], neighbour, change.gene, change.distance);
      return true;
    },
  };
}

function shiftGene(
  { lower, upper, place }: Variable,
  point: Float64Array,
  gene: number,
  distance: number,
): void {
  const count = upper - lower + 1;
  if (place === undefined) point[gene] = lower + ((point[gene] - lower + distance) % count);
  else if (place + distance < count) swap(point, gene, gene + distance);
  else reverse(point, gene, gene + distance - count);
}

export function gaussianSteps(variables: readonly Variable[], random: Random): Neighbourhood {
  let tried = 0;
  return {
    reset: () => (tried = 0),
    next(current, neighbour) {
      if (tried++ === PATIENCE) return false;
      writeStep(variables, current, random, neighbour);
      return true;
    },
  };
}

/**
 * Moves every real, and every integer with room for it, by a Gaussian step that is redrawn until in bounds.
 * Each other variable changes with probability 1/(n + 1), and something always changes if anything can.
 */
export function writeStep(
  variables: readonly Variable[],
  current: Float64Array,
  random: Random,
  neighbour: Float64Array,
): void {
  neighbour.set(current);
  for (let index = 0; index < variables.length; index++) {
    const variable = variables[index];
    const { type, lower, upper } = variable;
    const deviation = STEP_SHARE * (upper - lower);
    if (type === "real" || (type === "integer" && deviation >= 0.5)) {
      let value: number;
      do {
        value = current[index] + deviation * random.normal();
        if (type === "integer") value = Math.round(value);
      } while (value < lower || value > upper);
      neighbour[index] = value;
    } else if (random.below(variables.length + 1) === 0) {
      changeSlightly(variable, neighbour, index, random);
    }
  }
  for (let index = 0; index < variables.length; index++) if (neighbour[index] !== current[index]) return;
  const index = random.below(variables.length);
  changeSlightly(variables[index], neighbour, index, random);
}

function changeSlightly(variable: Variable, point: Float64Array, index: number, random: Random): void {
  const lower = Math.max(variable.lower, point[index] - 1);
  const upper = Math.min(variable.upper, point[index] + 1);
  changeValue(variable.type === "integer" ? { ...variable, lower, upper } : variable, point, index, random);
}
