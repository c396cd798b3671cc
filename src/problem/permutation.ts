import type { Random } from "../numeric/random.js";
import type { Variable } from "./problem.js";

/** Where a permutation stands in a point. */
export interface Permutation {
  first: number;
  size: number;
}

/** Changes the order of the values from one index to another, both included. The indices differ, and either may be the lower. */
export type Rearrangement = (points: Float64Array, from: number, to: number) => void;

export function permutationsIn(variables: readonly Variable[]): Permutation[] {
  return variables.flatMap(({ place, upper }, first) => (place === 0 ? { first, size: upper + 1 } : []));
}

export function hasPermutation(variables: readonly Variable[]): boolean {
  return variables.some(({ type }) => type === "permutation");
}

/** The indices of the variables that can be rearranged: those of permutations that have more than one order. */
export function movablePlaces(variables: readonly Variable[]): number[] {
  return variables.flatMap(({ type, upper }, index) => (type === "permutation" && upper > 0 ? index : []));
}

export function swap(points: Float64Array, from: number, to: number): void {
  const held = points[from];
  points[from] = points[to];
  points[to] = held;
}

export function reverse(points: Float64Array, from: number, to: number): void {
  for (let low = Math.min(from, to), high = Math.max(from, to); low < high; low++, high--)
    swap(points, low, high);
}

/** Takes the value at `from` out, and puts it back at `to`. */
export function reinsert(points: Float64Array, from: number, to: number): void {
  for (let at = from, step = Math.sign(to - from); at !== to; at += step) swap(points, at, at + step);
}

/** Swaps suit assignments, reversals tours, and reinsertions schedules. */
export const REARRANGEMENTS: readonly Rearrangement[] = [swap, reverse, reinsert];

/** Rearranges a permutation between the place of `variable`, whose value is `points[at]`, and a random other. */
export function rearrange(
  { place = 0, upper }: Variable,
  points: Float64Array,
  at: number,
  random: Random,
  how = random.pick(REARRANGEMENTS),
): void {
  if (upper > 0) how(points, at, at - place + random.belowExcept(upper + 1, place));
}

/** Exchanges places and values, so that a list of the job in each turn becomes a list of each job's turn. */
export function invert({ first, size }: Permutation, points: Float64Array, offset = 0): void {
  const start = offset + first;
  points.slice(start, start + size).forEach((value, place) => (points[start + value] = place));
}
