/**
 * The value that would stand at index `k` if the first `count` values were sorted. Reorders them.
 * The partitions count instead of branching, because the outcome of each comparison is a coin toss.
 */
export function selectKth(values: Float64Array, count: number, k: number): number {
  let start = 0;
  let end = count;
  for (;;) {
    const pivot = values[(start + end) >> 1];
    let below = start;
    for (let at = start; at < end; at++) {
      const value = values[at];
      values[at] = values[below];
      values[below] = value;
      below += +(value < pivot);
    }
    if (k < below) {
      end = below;
      continue;
    }
    start = below;
    for (let at = below; at < end; at++) {
      const value = values[at];
      values[at] = values[start];
      values[start] = value;
      start += +!(value > pivot);
    }
    if (k < start) return pivot;
  }
}
