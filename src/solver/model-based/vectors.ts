/** The hot loops see only one type of array, which keeps them several times faster than those for any list. */
export function inner(one: Float64Array, other: Float64Array, length = one.length): number {
  let sum = 0;
  for (let at = 0; at < length; at++) sum += one[at] * other[at];
  return sum;
}

export function norm(vector: Float64Array): number {
  return Math.sqrt(inner(vector, vector));
}

/** Adds `factor` times `vector` to `sum`. */
export function addTimes(sum: Float64Array, factor: number, vector: Float64Array): void {
  for (let at = 0; at < vector.length; at++) sum[at] += factor * vector[at];
}

/** Vectors of zeros in one buffer, which is much cheaper than a buffer for each. */
export function zeros(count: number, length: number): Float64Array[] {
  const all = new Float64Array(count * length);
  return Array.from({ length: count }, (_, at) => all.subarray(at * length, (at + 1) * length));
}
