import { sortIndices } from "../../numeric/sort-indices.js";
import { type Permutation, permutationsIn } from "../../problem/permutation.js";
import type { Variable } from "../../problem/problem.js";

/**
 * Lets real genes stand for permutations (Bean 1994): each value has a gene, its key, and the values are listed by
 * ascending key, as by NumPy's `argsort`. Any keys give a valid order, so an optimiser needs to know nothing of it.
 */
export class RandomKeys {
  private readonly permutations: Permutation[];
  private readonly order: Int32Array;
  /** 0, 1, 2 and so on, so that equal keys keep their values' order. */
  private readonly tieBreak: Float64Array;

  constructor(private readonly variables: readonly Variable[]) {
    this.permutations = permutationsIn(variables);
    const longest = Math.max(0, ...this.permutations.map(({ size }) => size));
    this.order = new Int32Array(longest);
    this.tieBreak = Float64Array.from(this.order.keys());
  }

  /** Writes the permutations of the first `count` points, and leaves their other variables alone. */
  decode(genes: Float64Array, points: Float64Array, count: number): void {
    const { order, tieBreak } = this;
    const dimension = this.variables.length;
    for (const { first, size } of this.permutations) {
      for (let start = first; start < count * dimension; start += dimension) {
        sortIndices(order, size, genes.subarray(start, start + size), tieBreak);
        for (let place = 0; place < size; place++) points[start + place] = order[place];
      }
    }
  }

  /** Writes keys for the permutations of `point` into the first row of genes. */
  encode(point: Float64Array, genes: Float64Array): void {
    for (const { first, size } of this.permutations)
      for (let place = 0; place < size; place++) genes[first + point[first + place]] = place;
  }
}
