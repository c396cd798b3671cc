type Numbers = ArrayLike<number>;

/** NaN for no values. */
export function mean(values: Numbers): number {
  let total = 0;
  for (let at = 0; at < values.length; at++) total += values[at];
  return total / values.length;
}

export function dot(first: Numbers, second: Numbers): number {
  let total = 0;
  for (let at = 0; at < first.length; at++) total += first[at] * second[at];
  return total;
}

export function sortedCopy(values: Numbers): Float64Array {
  return Float64Array.from(values).sort();
}

/** The quantile of ascending values, interpolated as NumPy does by default. NaN for no values. */
export function quantileOfSorted(sorted: Numbers, share: number): number {
  const position = share * (sorted.length - 1);
  const lower = sorted[Math.floor(position)] ?? NaN;
  const upper = sorted[Math.ceil(position)] ?? NaN;
  return lower === upper ? lower : lower + (position % 1) * (upper - lower);
}

export function quantile(values: Numbers, share: number): number {
  return quantileOfSorted(sortedCopy(values), share);
}

export function median(values: Numbers): number {
  return quantile(values, 0.5);
}

/** How many of the ascending values are less than `value`. */
function countBelow(sorted: Numbers, value: number): number {
  let start = 0;
  for (let end = sorted.length; start < end;) {
    const middle = (start + end) >> 1;
    if (sorted[middle] < value) start = middle + 1;
    else end = middle;
  }
  return start;
}

/** Ranks from 1, equal values sharing the mean of theirs. */
export function averageRanks(values: Numbers): Float64Array {
  const sorted = sortedCopy(values);
  const rankOfRun = new Float64Array(sorted.length);
  for (let start = 0, end = 1; start < sorted.length; start = end++) {
    while (sorted[end] === sorted[start]) end++;
    rankOfRun[start] = (start + end + 1) / 2;
  }
  return Float64Array.from(values).map((value) => rankOfRun[countBelow(sorted, value)]);
}

/** Pearson's correlation; null if either side is constant. */
export function pearson(first: Numbers, second: Numbers): number | null {
  const firstMean = mean(first);
  const secondMean = mean(second);
  let product = 0;
  let firstSquares = 0;
  let secondSquares = 0;
  for (let at = 0; at < first.length; at++) {
    product += (first[at] - firstMean) * (second[at] - secondMean);
    firstSquares += (first[at] - firstMean) ** 2;
    secondSquares += (second[at] - secondMean) ** 2;
  }
  const correlation = product / Math.sqrt(firstSquares * secondSquares);
  return Number.isFinite(correlation) ? Math.max(-1, Math.min(1, correlation)) : null;
}

export function spearman(first: Numbers, second: Numbers): number | null {
  return pearson(averageRanks(first), averageRanks(second));
}

/** JSON has no NaN or Infinity, and null is how we say so. */
export function finiteOrNull(value: number | null | undefined): number | null {
  return Number.isFinite(value) ? (value as number) : null;
}
