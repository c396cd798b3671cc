import type { Random } from "../numeric/random.js";
import { permutationsIn, rearrange } from "../problem/permutation.js";
import type { Variable } from "../problem/problem.js";
import { otherValue, randomValue } from "../problem/space.js";

/** A range beyond this may only say that the variable has no real bound. Bounds that are meant are mostly narrower. */
const LOOSE_RANGE = 1000;
/**
 * A fresh start takes one of these as the widest range that it draws from uniformly. Each belief about the bounds
 * thus gets its turns. With uniform starts alone, 2 of 35 runs were solved, not 6.
 */
const UNIFORM_UP_TO = [10, LOOSE_RANGE, LOOSE_RANGE, Infinity];

/**
 * The kinds of kick; the rest redraw. Swaps get most, as they move a packing's pieces without undoing it. No kind
 * alone made a difference: without any one, at most one more or fewer of some 40 runs was solved.
 */
const SHARE_OF_SHAKES = 0.2;
const SHARE_OF_SWAPS = 0.5;
/** These keep a kick to a few changes. The descent would undo one, and many would make it a fresh start. */
const CHANCE_OF_ANOTHER_SWAP = 0.4;
const MOST_REDRAWN = 8;
const MOST_REARRANGEMENTS = 4;
/** A thing that is placed has up to this many coordinates, which are mostly listed together. */
const LONGEST_SWAPPED_RUN = 3;
/** A try costs no evaluation. The cap is for problems that have no like variables. */
const MOST_TRIES_TO_SWAP = 20;
/**
 * Two variables may swap values if their ranges have this share in common. With less, most swaps would end on a
 * bound.
 */
const LEAST_OVERLAP = 0.3;

/** A point anywhere. Variables with wide ranges often lie near 0 or the nearer bound, at a scale that is random in its logarithm. */
export function freshStart(variables: readonly Variable[], random: Random): Float64Array {
  const widest = random.pick(UNIFORM_UP_TO);
  const magnitude = random.next() * random.next();
  const point = Float64Array.from(variables, (variable) => {
    if (variable.place !== undefined) return variable.place;
    const range = variable.upper - variable.lower;
    if (range <= widest) return randomValue(variable, random);
    return valueNear(variable, clamp(variable, 0), range ** magnitude, random);
  });
  for (const { first, size } of permutationsIn(variables))
    random.shuffle(point.subarray(first, first + size));
  return point;
}

/** A point that keeps much of a good one, but may descend to another optimum. */
export function kickedStart(
  variables: readonly Variable[],
  from: Float64Array,
  random: Random,
): Float64Array {
  const point = from.slice();
  const kind = random.next();
  if (kind < SHARE_OF_SHAKES) shake(variables, point, random);
  else if (kind > SHARE_OF_SHAKES + SHARE_OF_SWAPS || !swapRuns(variables, point, random))
    redraw(variables, point, random);
  else while (random.next() < CHANCE_OF_ANOTHER_SWAP) swapRuns(variables, point, random);
  reorder(variables, from, point, random);
  return point;
}

/** The other kicks would break a permutation, so each is taken afresh from the good point, and rearranged. */
function reorder(
  variables: readonly Variable[],
  from: Float64Array,
  point: Float64Array,
  random: Random,
): void {
  for (const { first, size } of permutationsIn(variables)) {
    point.set(from.subarray(first, first + size), first);
    for (let left = random.below(MOST_REARRANGEMENTS + 1); left > 0; left--) {
      const at = first + random.below(size);
      rearrange(variables[at], point, at, random);
    }
  }
}

/** Moves every ordered variable by up to the same share of its range. */
function shake(variables: readonly Variable[], point: Float64Array, random: Random): void {
  const share = random.between(0.05, 0.5);
  variables.forEach((variable, at) => {
    if (variable.type !== "categorical")
      point[at] = valueNear(variable, point[at], share * usualRange(variable, point[at]), random);
  });
}

function redraw(variables: readonly Variable[], point: Float64Array, random: Random): void {
  for (let left = 2 + random.below(Math.min(variables.length / 4, MOST_REDRAWN)); left > 0; left--) {
    const at = random.below(point.length);
    const variable = variables[at];
    point[at] = isLoose(variable)
      ? valueNear(variable, point[at], usualRange(variable, point[at]), random)
      : otherValue(variable, point[at], random);
  }
}

/** Swaps the values of two short runs of like variables, and says whether it found any. */
function swapRuns(variables: readonly Variable[], point: Float64Array, random: Random): boolean {
  const length = 1 + random.below(Math.min(LONGEST_SWAPPED_RUN, point.length >> 1));
  for (let tries = 0; tries < MOST_TRIES_TO_SWAP; tries++) {
    const one = random.below(point.length - length + 1);
    const other = random.below(point.length - length + 1);
    const run = variables.slice(one, one + length);
    if (Math.abs(one - other) < length || !run.every((own, at) => areAlike(own, variables[other + at])))
      continue;
    run.forEach((own, at) => {
      const held = point[one + at];
      point[one + at] = clamp(own, point[other + at]);
      point[other + at] = clamp(variables[other + at], held);
    });
    return true;
  }
  return false;
}

function areAlike(one: Variable, other: Variable): boolean {
  const shared = Math.min(one.upper, other.upper) - Math.max(one.lower, other.lower);
  const joint = Math.max(one.upper, other.upper) - Math.min(one.lower, other.lower);
  return one.type === other.type && shared >= LEAST_OVERLAP * joint;
}

function isLoose({ lower, upper }: Variable): boolean {
  return upper - lower > LOOSE_RANGE;
}

function usualRange(variable: Variable, value: number): number {
  return Math.min(
    variable.upper - variable.lower,
    isLoose(variable) ? 4 * Math.max(1, Math.abs(value)) : Infinity,
  );
}

function valueNear(variable: Variable, centre: number, reach: number, random: Random): number {
  const value = random.between(clamp(variable, centre - reach), clamp(variable, centre + reach));
  return variable.type === "real" ? value : Math.round(value) + 0;
}

export function clamp({ lower, upper }: Pick<Variable, "lower" | "upper">, value: number): number {
  return Math.min(upper, Math.max(lower, value));
}
