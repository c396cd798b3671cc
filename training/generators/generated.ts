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
