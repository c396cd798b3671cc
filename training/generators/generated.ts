import type { Random } from "../../src/numeric/random.js";

export interface Generated {
  document: Record<string, unknown>;
  /** Proof that the problem can be solved. Categorical variables hold their index. */
  feasiblePoint: number[];
}

export type Generator = (random: Random) => Generated;

export function listOf<Item>(length: number, item: (index: number) => Item): Item[] {
  return Array.from({ length }, (_, index) => item(index));
}

/** From `least` to `most`, both included. */
export function wholeBetween(random: Random, least: number, most: number): number {
  return least + random.below(most - least + 1);
}

export function sumOf(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** From 4 to 30, and mostly few, since the cost of training grows with it. */
export function variableCount(random: Random): number {
  return Math.round(4 * 7.5 ** random.next());
}

/** A unit of measure, as a power of ten. */
export function unitBetween(random: Random, least: number, most: number): number {
  return 10 ** wholeBetween(random, least, most);
}

/** Positive, uneven, and summing to one. */
export function drawShares(random: Random, count: number): number[] {
  const weights = listOf(count, () => 0.02 + random.next() ** 2);
  return weights.map((weight) => weight / sumOf(weights));
}

/** Each constraint with an even chance, so that the instances of a family differ in structure. */
export function someOf(random: Random, constraints: readonly string[]): string[] {
  return constraints.filter(() => random.next() < 0.5);
}
